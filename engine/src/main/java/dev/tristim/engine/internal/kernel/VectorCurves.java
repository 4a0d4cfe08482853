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
import static dev.tristim.engine.internal.kernel.Lanes.FLOATS;
import static dev.tristim.engine.internal.kernel.Lanes.WIDTH;
import static dev.tristim.engine.internal.kernel.Lanes.load;
import static dev.tristim.engine.internal.kernel.Lanes.toFloats;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Each formula stands whole in its loop. The JIT does not inline a helper that it has already
 * compiled to much code, and a vector that is passed to a real call is allocated.
 */
final class VectorCurves implements CurveKernels {
  /**
   * The last root is taken this far ahead of its use, while the polynomial keeps the other units
   * busy.
   */
  private static final int ROOTS_AHEAD = Kernels.LANE_MULTIPLE;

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
    scaledLog2(
        w,
        target,
        x,
        a,
        b,
        exponent,
        exponent > 0 ? Float.NEGATIVE_INFINITY : Float.MIN_EXPONENT * exponent,
        n);
    scaledExp2(w, target, target, scale, offset, n);
  }

  @Override
  public void log2(float[] w, int target, int x, int n) {
    scaledLog2(w, target, x, 1, 0, 1, Float.MIN_EXPONENT, n);
  }

  /** {@code log2(a * x + b) * scale}, or {@code floor} for the smallest normal float and below. */
  private static void scaledLog2(
      float[] w, int target, int x, float a, float b, float scale, float floor, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector value = load(w, x + i).mul(a).add(b);
      IntVector bits = value.reinterpretAsInts();
      IntVector exponent = bits.sub(SQRT_HALF_BITS).lanewise(VectorOperators.ASHR, MANTISSA_BITS);
      FloatVector mantissa =
          bits.sub(exponent.lanewise(VectorOperators.LSHL, MANTISSA_BITS)).reinterpretAsFloats();
      FloatVector t = mantissa.sub(1f).div(mantissa.add(1f));
      FloatVector square = t.mul(t);
      FloatVector log =
          square
              .mul(LOG_7)
              .add(LOG_5)
              .mul(square)
              .add(LOG_3)
              .mul(square)
              .add(LOG_1)
              .mul(t)
              .add(toFloats(exponent));
      FloatVector.broadcast(FLOATS, floor)
          .blend(log.mul(scale), value.compare(VectorOperators.GT, Float.MIN_NORMAL))
          .intoArray(w, target + i);
    }
  }

  @Override
  public void exp2(float[] w, int target, int x, int n) {
    scaledExp2(w, target, x, 1, 0, n);
  }

  private static void scaledExp2(float[] w, int target, int x, float scale, float offset, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector value = load(w, x + i);
      FloatVector held = value.blend(MAX_EXPONENT, value.compare(VectorOperators.GT, MAX_EXPONENT));
      FloatVector rounded = held.add(ROUNDER);
      FloatVector r = held.sub(rounded.sub(ROUNDER));
      FloatVector series =
          r.mul(EXP_6)
              .add(EXP_5)
              .mul(r)
              .add(EXP_4)
              .mul(r)
              .add(EXP_3)
              .mul(r)
              .add(EXP_2)
              .mul(r)
              .add(EXP_1)
              .mul(r)
              .add(1f);
      FloatVector power =
          series
              .reinterpretAsInts()
              .add(rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, MANTISSA_BITS))
              .reinterpretAsFloats();
      FloatVector.zero(FLOATS)
          .blend(power, value.compare(VectorOperators.GT, MIN_EXPONENT))
          .mul(scale)
          .add(offset)
          .intoArray(w, target + i);
    }
  }

  @Override
  public void labCompand(float[] w, int target, int x, int roots, int n) {
    roughCubeRoot(w, roots, x, n);
    toeOrCubeRoot(w, target, x, roots, n);
  }

  private static void roughCubeRoot(float[] w, int roots, int x, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector value = load(w, x + i);
      FloatVector guess =
          value
              .reinterpretAsInts()
              .lanewise(VectorOperators.LSHR, Short.SIZE)
              .mul(THIRD_OF_SHIFT)
              .add(CUBE_ROOT_BIAS)
              .reinterpretAsFloats();
      FloatVector cube = guess.mul(guess).mul(guess);
      guess.mul(cube.add(value).add(value).div(cube.add(cube).add(value))).intoArray(w, roots + i);
    }
  }

  private static void toeOrCubeRoot(float[] w, int target, int x, int roots, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector value = load(w, x + i);
      FloatVector root = load(w, roots + i);
      FloatVector refined = value.div(root.mul(root)).sub(root).mul(THIRD).add(root);
      value
          .mul(LAB_SLOPE)
          .add(LAB_OFFSET)
          .blend(refined, value.compare(VectorOperators.GT, LAB_KNEE))
          .intoArray(w, target + i);
    }
  }

  @Override
  public void labExpand(float[] w, int target, int x, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector value = load(w, x + i);
      value
          .sub(LAB_OFFSET)
          .mul(LAB_INVERSE_SLOPE)
          .blend(value.mul(value).mul(value), value.compare(VectorOperators.GT, LAB_ROOT_KNEE))
          .intoArray(w, target + i);
    }
  }

  /** In short passes, because the processor overlaps only a few iterations of a long formula. */
  @Override
  public void tone(float[] w, int target, int x, int roots, ToneFormula formula, int n) {
    if (formula.fourthRoot()) {
      clipAndRoot(w, target, x, roots, formula, n);
    } else {
      clipAndBase(w, target, x, roots, formula, n);
    }
    root(w, roots, ROOTS_AHEAD);
    toeOrPolynomial(w, target, roots, formula, n);
  }

  private static void clipAndBase(float[] w, int target, int x, int roots, ToneFormula f, int n) {
    float low = f.low();
    float high = f.high();
    float slope = f.baseSlope();
    float offset = f.baseOffset();
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector value = Lanes.clip(load(w, x + i), low, high);
      value.intoArray(w, target + i);
      value.mul(slope).add(offset).intoArray(w, roots + i);
    }
  }

  /** {@link #clipAndBase} with a first root, which hides the rest of its work. */
  private static void clipAndRoot(float[] w, int target, int x, int roots, ToneFormula f, int n) {
    float low = f.low();
    float high = f.high();
    float slope = f.baseSlope();
    float offset = f.baseOffset();
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector value = Lanes.clip(load(w, x + i), low, high);
      value.intoArray(w, target + i);
      value.mul(slope).add(offset).sqrt().intoArray(w, roots + i);
    }
  }

  private static void root(float[] w, int roots, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      load(w, roots + i).sqrt().intoArray(w, roots + i);
    }
  }

  /** Estrin's scheme, whose chain of dependent steps is half as long as Horner's. */
  private static void toeOrPolynomial(float[] w, int plane, int roots, ToneFormula f, int n) {
    float[] c = f.terms();
    float c0 = c[0];
    float c1 = c[1];
    float c2 = c[2];
    float c3 = c[3];
    float c4 = c[4];
    float c5 = c[5];
    float c6 = c[6];
    float c7 = c[7];
    float origin = f.kneeRoot();
    float knee = f.knee();
    float slope = f.toeSlope();
    float offset = f.toeOffset();
    int floor = Float.floatToRawIntBits(f.floor());
    int ceiling = Float.floatToRawIntBits(f.ceiling());
    for (int i = 0; i < n; i += WIDTH) {
      load(w, roots + ROOTS_AHEAD + i).sqrt().intoArray(w, roots + ROOTS_AHEAD + i);
      FloatVector u = load(w, roots + i).sub(origin);
      FloatVector u2 = u.mul(u);
      FloatVector lower = u.mul(c3).add(c2).mul(u2).add(u.mul(c1).add(c0));
      FloatVector upper = u.mul(c7).add(c6).mul(u2).add(u.mul(c5).add(c4));
      FloatVector power =
          upper
              .mul(u2.mul(u2))
              .add(lower)
              .reinterpretAsInts()
              .max(floor)
              .min(ceiling)
              .reinterpretAsFloats();
      FloatVector value = load(w, plane + i);
      value
          .mul(slope)
          .add(offset)
          .blend(power, value.compare(VectorOperators.GT, knee))
          .intoArray(w, plane + i);
    }
  }
}
