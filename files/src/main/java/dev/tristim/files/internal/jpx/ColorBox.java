package dev.tristim.files.internal.jpx;

import dev.tristim.files.internal.io.ByteSource;
import dev.tristim.files.internal.io.Memory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** A colour specification box (I.5.3.3, and M.11.7 of Part 2, whose spaces PDF allows). */
final class ColorBox {
  static final ColorBox ABSENT =
      new ColorBox(JpxSpace.UNSTATED, Integer.MIN_VALUE, false, new byte[0]);

  private static final int ENUMERATED = 1;
  private static final int RESTRICTED_ICC = 2;
  private static final int ANY_ICC = 3;
  private static final int SYCC = 18;
  private static final int D50 = 0x00443530;
  private static final int LAB_RANGE_BYTES = 24;
  private static final int ICC_HEADER_BYTES = 128;

  private final JpxSpace space;
  private final int precedence;
  private final boolean lumaChroma;

  /** The profile, or the parameters of an enumerated space. */
  private final byte[] data;

  private ColorBox(JpxSpace space, int precedence, boolean lumaChroma, byte[] data) {
    this.space = space;
    this.precedence = precedence;
    this.lumaChroma = lumaChroma;
    this.data = data;
  }

  static ColorBox read(ByteSource box, Memory memory) throws IOException {
    Input in = new Input(box);
    int method = in.u8(0);
    int precedence = (byte) in.u8(1);
    if ((method == RESTRICTED_ICC || method == ANY_ICC) && box.size() > ICC_HEADER_BYTES + 3) {
      byte[] profile = memory.read("the profile of a JPEG 2000 image", box, 3, box.size());
      return new ColorBox(JpxSpace.ICC, precedence, false, profile);
    }
    int code = method == ENUMERATED ? (int) in.u32(3) : -1;
    long illuminant = in.u32(7 + LAB_RANGE_BYTES);
    JpxSpace space =
        switch (code) {
          case 12 -> JpxSpace.CMYK;
          case 14 -> illuminant < 0 || illuminant == D50 ? JpxSpace.LAB : JpxSpace.UNKNOWN;
          case 16, SYCC -> JpxSpace.SRGB;
          case 17 -> JpxSpace.GRAY;
          default -> JpxSpace.UNKNOWN;
        };
    return new ColorBox(
        space,
        space == JpxSpace.UNKNOWN ? Integer.MIN_VALUE + 1 : precedence,
        code == SYCC,
        in.fields(7, LAB_RANGE_BYTES).array());
  }

  /** Of several boxes, the first that is understood and of the highest precedence holds. */
  boolean outranks(ColorBox earlier) {
    return precedence > earlier.precedence;
  }

  JpxSpace space() {
    return space;
  }

  boolean isLumaChroma() {
    return lumaChroma;
  }

  byte @Nullable [] profile() {
    return space == JpxSpace.ICC ? data : null;
  }

  /** Returns the number of colours, or 0 if it is not known. */
  int colors() {
    if (space != JpxSpace.ICC) {
      return space.colors();
    }
    String signature = new String(data, 16, 4, StandardCharsets.ISO_8859_1);
    return switch (signature) {
      case "GRAY" -> 1;
      case "CMYK" -> 4;
      default ->
          signature.endsWith("CLR") ? Math.max(0, Character.digit(signature.charAt(0), 16)) : 3;
    };
  }

  /** Returns the values of the least and greatest sample of L* (0), a* (1) or b* (2). */
  double[] labRange(int channel, int depth) {
    double levels = 1 << depth;
    double range = new double[] {100, 170, 200}[channel];
    double offset = new double[] {0, 0.5, 0.375}[channel] * levels;
    if (data.length == LAB_RANGE_BYTES) {
      range = ByteBuffer.wrap(data).getInt(8 * channel);
      offset = ByteBuffer.wrap(data).getInt(8 * channel + 4);
    }
    double least = (0 - offset) * range / (levels - 1);
    return new double[] {least, least + range};
  }
}
