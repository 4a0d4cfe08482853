package dev.tristim.engine.internal.kernel;

/** The transcendental curves, to about seven digits. */
public interface CurveKernels {
  /**
   * {@code scale * (a * x + b) ^ exponent + offset}, with small bases as in {@code Curve.Power}.
   */
  void power(
      float[] w,
      int target,
      int x,
      float a,
      float b,
      float exponent,
      float scale,
      float offset,
      int n);

  /** The logarithm to base 2, of no less than the smallest normal float. */
  void log2(float[] w, int target, int x, int n);

  /** {@code 2 ^ x}, which is zero from -125 down and level from 127 up. */
  void exp2(float[] w, int target, int x, int n);

  /** CIELAB's cube root. {@code roots} is a plane of working space. */
  void labCompand(float[] w, int target, int x, int roots, int n);

  /** The inverse of {@link #labCompand}. */
  void labExpand(float[] w, int target, int x, int n);

  /**
   * Evaluates a formula. {@code roots} is working space, of {@link Kernels#LANE_MULTIPLE} more than
   * n.
   */
  void tone(float[] w, int target, int x, int roots, ToneFormula formula, int n);
}
