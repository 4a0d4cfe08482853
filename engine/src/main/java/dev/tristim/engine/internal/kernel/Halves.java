package dev.tristim.engine.internal.kernel;

/** How the bits of a float place it between two neighbouring 16-bit floats. */
final class Halves {
  /** Below this, halves are evenly spaced. */
  static final float MIN_NORMAL = 0x1p-14f;

  /** The inverse of that spacing. */
  static final float SUBNORMALS_PER_UNIT = 0x1p24f;

  /** The mantissa bits that a half lacks. They are the fraction of the way to the next half. */
  static final int EXTRA_BITS = 13;

  static final int EXTRA_MASK = (1 << EXTRA_BITS) - 1;
  static final float EXTRA_UNIT = 1f / (1 << EXTRA_BITS);

  /** The difference of the two exponent biases, in its place in a half. */
  static final int BIAS = (127 - 15) << 10;

  private Halves() {}
}
