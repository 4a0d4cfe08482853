package dev.tristim.engine.internal.kernel;

import dev.tristim.engine.internal.curve.Curve;

/** The constants that the scalar and the vector curves share. */
final class Approximations {
  /** Adding this leaves a small float's nearest integer in the low bits. */
  static final float ROUNDER = 0x1.8p23f;

  static final int MANTISSA_BITS = 23;

  /** The bits of the square root of one half, where mantissas are cut so that they centre on 1. */
  static final int SQRT_HALF_BITS = 0x3f3504f3;

  // log2(m) = 2 / ln 2 * (t + t^3 / 3 + ...) with t = (m - 1) / (m + 1), and |t| < 0.172.
  private static final double LN_2 = 0.6931471805599453;
  static final float LOG_1 = (float) (2 / LN_2);
  static final float LOG_3 = (float) (2 / LN_2 / 3);
  static final float LOG_5 = (float) (2 / LN_2 / 5);
  // Raised to stand in for the terms that are left out.
  static final float LOG_7 = (float) (2 / LN_2 / 7 * 1.02);

  // The Taylor series of 2 ^ r, for |r| <= 0.5.
  static final float EXP_1 = (float) LN_2;
  static final float EXP_2 = (float) (LN_2 * LN_2 / 2);
  static final float EXP_3 = (float) (EXP_2 * LN_2 / 3);
  static final float EXP_4 = (float) (EXP_3 * LN_2 / 4);
  static final float EXP_5 = (float) (EXP_4 * LN_2 / 5);
  static final float EXP_6 = (float) (EXP_5 * LN_2 / 6);
  static final float MIN_EXPONENT = -125;
  static final float MAX_EXPONENT = 127;

  /** A third of a float's bits, plus this, is within 4 % of its cube root. */
  static final int CUBE_ROOT_BIAS = 0x2a518000;

  /** Takes that third from the upper half of the bits. */
  static final int THIRD_OF_SHIFT = (1 << Short.SIZE) / 3;

  static final float THIRD = 1f / 3;
  static final float LAB_KNEE = (float) Curve.LabCompand.KNEE;
  static final float LAB_ROOT_KNEE = (float) Curve.LabExpand.KNEE;
  static final float LAB_SLOPE = (float) Curve.LabCompand.SLOPE;
  static final float LAB_INVERSE_SLOPE = (float) (1 / Curve.LabCompand.SLOPE);
  static final float LAB_OFFSET = (float) Curve.LabCompand.OFFSET;

  private Approximations() {}
}
