package dev.tristim.engine.internal.kernel;

import static dev.tristim.engine.internal.kernel.Approximations.CUBE_ROOT_BIAS;
import static dev.tristim.engine.internal.kernel.Approximations.EXP_1;
import static dev.tristim.engine.internal.kernel.Approximations.EXP_2;
import static dev.tristim.engine.internal.kernel.Approximations.EXP_3;
import static dev.tristim.engine.internal.kernel.Approximations.EXP_4;
import static dev.tristim.engine.internal.kernel.Approximations.EXP_5;
import static dev.tristim.engine.internal.kernel.Approximations.EXP_6;
import static dev.tristim.engine.internal.kernel.Approximations.LAB_INVERSE_SLOPE;
import static dev.tristim.engine.internal.kernel.Approximations.LAB_KNEE;
import static dev.tristim.engine.internal.kernel.Approximations.LAB_OFFSET;
import static dev.tristim.engine.internal.kernel.Approximations.LAB_ROOT_KNEE;
import static dev.tristim.engine.internal.kernel.Approximations.LAB_SLOPE;
import static dev.tristim.engine.internal.kernel.Approximations.LOG_1;
import static dev.tristim.engine.internal.kernel.Approximations.LOG_3;
import static dev.tristim.engine.internal.kernel.Approximations.LOG_5;
import static dev.tristim.engine.internal.kernel.Approximations.LOG_7;
import static dev.tristim.engine.internal.kernel.Approximations.MANTISSA_BITS;
import static dev.tristim.engine.internal.kernel.Approximations.MAX_EXPONENT;
import static dev.tristim.engine.internal.kernel.Approximations.MIN_EXPONENT;
import static dev.tristim.engine.internal.kernel.Approximations.ROUNDER;
import static dev.tristim.engine.internal.kernel.Approximations.SQRT_HALF_BITS;
import static dev.tristim.engine.internal.kernel.Approximations.THIRD;
import static dev.tristim.engine.internal.kernel.Approximations.THIRD_OF_SHIFT;

final class ScalarCurves implements CurveKernels {
  @Override
  public void power(
      float[] w,
      int target,
      int x,
      float a,
      float b,
      float exponent,
      float scale,
      float offset,
      int n) {
    for (int i = 0; i < n; i++) {
      float base = w[x + i] * a + b;
      float power = base > Float.MIN_NORMAL || exponent <= 0 ? exp2(log2(base) * exponent) : 0;
      w[target + i] = power * scale + offset;
    }
  }

  @Override
  public void log2(float[] w, int target, int x, int n) {
    for (int i = 0; i < n; i++) {
      w[target + i] = log2(w[x + i]);
    }
  }

  private static float log2(float x) {
    int bits = Float.floatToRawIntBits(x > Float.MIN_NORMAL ? x : Float.MIN_NORMAL);
    int exponent = (bits - SQRT_HALF_BITS) >> MANTISSA_BITS;
    float mantissa = Float.intBitsToFloat(bits - (exponent << MANTISSA_BITS));
    float t = (mantissa - 1) / (mantissa + 1);
    float square = t * t;
    return (((square * LOG_7 + LOG_5) * square + LOG_3) * square + LOG_1) * t + (float) exponent;
  }

  @Override
  public void exp2(float[] w, int target, int x, int n) {
    for (int i = 0; i < n; i++) {
      w[target + i] = exp2(w[x + i]);
    }
  }

  private static float exp2(float x) {
    if (!(x > MIN_EXPONENT)) {
      return 0;
    }
    float held = x > MAX_EXPONENT ? MAX_EXPONENT : x;
    float rounded = held + ROUNDER;
    float r = held - (rounded - ROUNDER);
    float series =
        (((((r * EXP_6 + EXP_5) * r + EXP_4) * r + EXP_3) * r + EXP_2) * r + EXP_1) * r + 1;
    return Float.intBitsToFloat(
        Float.floatToRawIntBits(series) + (Float.floatToRawIntBits(rounded) << MANTISSA_BITS));
  }

  @Override
  public void labCompand(float[] w, int target, int x, int roots, int n) {
    for (int i = 0; i < n; i++) {
      float value = w[x + i];
      w[target + i] = value > LAB_KNEE ? cubeRoot(value) : value * LAB_SLOPE + LAB_OFFSET;
    }
  }

  /** A guess from the bits, a step of Halley's method, and a step of Newton's. */
  private static float cubeRoot(float x) {
    float guess =
        Float.intBitsToFloat(
            (Float.floatToRawIntBits(x) >>> Short.SIZE) * THIRD_OF_SHIFT + CUBE_ROOT_BIAS);
    float cube = guess * guess * guess;
    float root = guess * ((cube + x + x) / (cube + cube + x));
    return (x / (root * root) - root) * THIRD + root;
  }

  @Override
  public void labExpand(float[] w, int target, int x, int n) {
    for (int i = 0; i < n; i++) {
      float value = w[x + i];
      w[target + i] =
          value > LAB_ROOT_KNEE ? value * value * value : (value - LAB_OFFSET) * LAB_INVERSE_SLOPE;
    }
  }

  @Override
  public void tone(float[] w, int target, int x, int roots, ToneFormula f, int n) {
    float[] c = f.terms();
    for (int i = 0; i < n; i++) {
      float value = ScalarArithmetic.clip(w[x + i], f.low(), f.high());
      if (value > f.knee()) {
        float root = (float) Math.sqrt(value * f.baseSlope() + f.baseOffset());
        float u = (f.fourthRoot() ? (float) Math.sqrt(root) : root) - f.kneeRoot();
        float u2 = u * u;
        float lower = (u * c[3] + c[2]) * u2 + (u * c[1] + c[0]);
        float upper = (u * c[7] + c[6]) * u2 + (u * c[5] + c[4]);
        w[target + i] = ScalarArithmetic.clip(upper * (u2 * u2) + lower, f.floor(), f.ceiling());
      } else {
        w[target + i] = value * f.toeSlope() + f.toeOffset();
      }
    }
  }
}
