package dev.tristim.files.internal.pdf.image;

import dev.tristim.files.internal.io.Memory;
import java.io.IOException;
import java.util.function.ToDoubleBiFunction;

/**
 * Turns an image's codes into samples that span the range of each component, as the engine takes
 * them. They have 8 bits where that loses nothing, and else 16.
 */
final class Levels {
  private static final int FULL = 0xFFFF;
  private static final int BYTE_STEP = FULL / 0xFF;

  private final Layout from;
  private final Layout to;
  private final char[][] tables;
  private final boolean identity;

  private Levels(
      Layout from,
      int components,
      boolean wide,
      Memory memory,
      ToDoubleBiFunction<Integer, Integer> share)
      throws IOException {
    this.from = from;
    memory.reserve("an image's levels", 2.0 * components * (from.maxCode() + 1));
    tables = new char[components][from.maxCode() + 1];
    boolean bytes = !wide && from.bits() <= Byte.SIZE;
    boolean same = components == from.components();
    for (int c = 0; c < components; c++) {
      for (int code = 0; code <= from.maxCode(); code++) {
        int level = (int) Math.round(FULL * share.applyAsDouble(c, code));
        tables[c][code] = (char) level;
        bytes &= level % BYTE_STEP == 0;
        same &= level == (from.bits() == Byte.SIZE ? code * BYTE_STEP : code);
      }
    }
    to = from.with(components, bytes ? 8 : 16);
    identity = same && to.equals(from);
  }

  /** Takes whether there must be 16 bits, for arithmetic that is to follow. */
  static Levels of(Layout layout, Decode decode, float[] range, boolean wide, Memory memory)
      throws IOException {
    return new Levels(
        layout,
        layout.components(),
        wide,
        memory,
        (c, code) -> Decode.share(decode.value(c, code), range, c));
  }

  /** Returns the levels that look indices up in a palette of so many components, with 16 bits. */
  static Levels ofPalette(
      Layout layout, Decode decode, byte[] palette, int components, Memory memory)
      throws IOException {
    return new Levels(
        layout,
        components,
        true,
        memory,
        (c, code) -> {
          int at = Math.round(decode.value(0, code)) * components + c;
          return at < palette.length ? (palette[at] & 0xFF) / 255.0 : 0;
        });
  }

  Layout layout() {
    return to;
  }

  /** Returns the samples of a strip, which may be the same array. */
  byte[] apply(byte[] codes) {
    if (identity) {
      return codes;
    }
    int pixels = codes.length / from.pixelBytes();
    byte[] samples = new byte[pixels * to.pixelBytes()];
    int shift = 16 - to.bits();
    for (int c = 0; c < tables.length; c++) {
      char[] table = tables[c];
      int source = Math.min(c, from.components() - 1);
      for (int i = 0; i < pixels; i++) {
        to.put(
            samples,
            i * tables.length + c,
            table[from.get(codes, i * from.components() + source)] >> shift);
      }
    }
    return samples;
  }
}
