package dev.tristim.files.internal.pdf.image;

import dev.tristim.engine.Supervisor;
import dev.tristim.files.internal.io.Memory;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Converts pixels as single colours, which serves any space. That is slow, so the results of recent
 * ones are kept, each in a slot that its hash picks.
 */
final class CachedColors implements UnaryOperator<byte[]> {
  private static final int MOST_SLOTS = 1 << 16;
  private static final int BATCH = 4096;
  private static final int EMPTY = 0;
  private static final int READY = -1;

  private final Layout from;
  private final Layout to;
  private final float[] range;
  private final UnaryOperator<float[]> conversion;

  private final Supervisor supervisor;
  private final byte[] keys;
  private final byte[] values;

  /** EMPTY, READY, or the place of a slot's colour in the batch, counted from 1. */
  private final int[] states;

  CachedColors(
      Layout from,
      Layout to,
      float[] range,
      UnaryOperator<float[]> conversion,
      Supervisor supervisor,
      Memory memory)
      throws IOException {
    this.from = from;
    this.to = to;
    this.range = range;
    this.conversion = conversion;

    this.supervisor = supervisor;
    int slots = Integer.highestOneBit((int) Math.min(MOST_SLOTS, 4 * from.pixels()));
    memory.reserve(
        "an image's colours",
        (double) slots * (from.pixelBytes() + to.pixelBytes() + Integer.BYTES));
    keys = new byte[slots * from.pixelBytes()];
    values = new byte[slots * to.pixelBytes()];
    states = new int[slots];
  }

  @Override
  public byte[] apply(byte[] strip) {
    int pixels = strip.length / from.pixelBytes();
    byte[] result = new byte[pixels * to.pixelBytes()];
    for (int first = 0; first < pixels; first += BATCH) {
      supervisor.checkpoint();
      convert(strip, first, Math.min(BATCH, pixels - first), result);
    }
    return result;
  }

  private void convert(byte[] strip, int first, int count, byte[] result) {
    int in = from.pixelBytes();
    int out = to.pixelBytes();
    int[] places = new int[count];
    int[] slots = new int[count];
    float[] colors = new float[count * from.components()];
    int batched = 0;
    for (int i = 0; i < count; i++) {
      int at = (first + i) * in;
      int slot = slot(strip, at);
      if (states[slot] == EMPTY
          || !Arrays.equals(keys, slot * in, slot * in + in, strip, at, at + in)) {
        System.arraycopy(strip, at, keys, slot * in, in);
        putColor(strip, first + i, colors, batched);
        slots[batched] = slot;
        states[slot] = ++batched;
      } else if (states[slot] == READY) {
        System.arraycopy(values, slot * out, result, (first + i) * out, out);
      }
      places[i] = states[slot];
    }
    if (batched == 0) {
      return;
    }
    byte[] converted =
        to.round(conversion.apply(Arrays.copyOf(colors, batched * from.components())));
    for (int i = 0; i < count; i++) {
      if (places[i] != READY) {
        System.arraycopy(converted, (places[i] - 1) * out, result, (first + i) * out, out);
      }
    }
    // The last colour to claim a slot is the last to fill it.
    for (int i = 0; i < batched; i++) {
      System.arraycopy(converted, i * out, values, slots[i] * out, out);
      states[slots[i]] = READY;
    }
  }

  private int slot(byte[] strip, int at) {
    int hash = 0;
    for (int i = 0; i < from.pixelBytes(); i++) {
      hash = (hash + (strip[at + i] & 0xFF)) * 0x9E3779B1;
    }
    return (hash >>> 16) & (states.length - 1);
  }

  private void putColor(byte[] strip, int pixel, float[] colors, int place) {
    for (int c = 0, n = from.components(); c < n; c++) {
      double share = (double) from.get(strip, pixel * n + c) / from.maxCode();
      colors[place * n + c] = (float) (range[2 * c] + share * (range[2 * c + 1] - range[2 * c]));
    }
  }
}
