package dev.tristim.files.internal.jpx;

import dev.tristim.files.image.ImageException;
import java.nio.ByteBuffer;

/** The step sizes of one component's bands, which are counted from the lowest (A.6.4, E.1). */
final class Quantization {
  private static final int NONE = 0;
  private static final int DERIVED = 1;
  private static final int EXPOUNDED = 2;
  private static final int MOST_BANDS = 97;
  private static final int MANTISSA_BITS = 11;

  private final int kind;
  private final int guardBits;
  private final int[] steps;

  Quantization(ByteBuffer fields) throws ImageException {
    int first = fields.get() & 0xff;
    kind = first & 31;
    guardBits = first >> 5;
    if (kind > EXPOUNDED) {
      throw Faults.unsupported("a quantization of Part 2");
    }
    steps = new int[Math.min(MOST_BANDS, fields.remaining() / (kind == NONE ? 1 : 2))];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = kind == NONE ? (fields.get() & 0xf8) << 8 : fields.getChar();
    }
  }

  boolean covers(int levels) {
    return steps.length > (kind == DERIVED ? 0 : 3 * levels);
  }

  /** Returns the most bit-planes that a band's coefficients have (E-2). */
  int planes(int band) {
    return guardBits + exponent(band) - 1;
  }

  /** Returns the step of a band whose nominal range has so many bits (E-3). */
  float step(int band, int range) {
    int mantissa = steps[kind == DERIVED ? 0 : band] & ((1 << MANTISSA_BITS) - 1);
    return Math.scalb(1 + mantissa / 2048f, range - exponent(band));
  }

  private int exponent(int band) {
    return kind == DERIVED
        ? (steps[0] >> MANTISSA_BITS) - Math.max(0, band - 1) / 3
        : steps[band] >> MANTISSA_BITS;
  }
}
