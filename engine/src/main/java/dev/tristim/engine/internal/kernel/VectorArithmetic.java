package dev.tristim.engine.internal.kernel;

import static dev.tristim.engine.internal.kernel.Lanes.FLOATS;
import static dev.tristim.engine.internal.kernel.Lanes.WIDTH;
import static dev.tristim.engine.internal.kernel.Lanes.load;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

final class VectorArithmetic implements ArithmeticKernels {
  @Override
  public void affine(float[] w, int target, int x, float scale, float offset, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      load(w, x + i).mul(scale).add(offset).intoArray(w, target + i);
    }
  }

  @Override
  public void affine3(
      float[] w,
      int target,
      int x,
      int y,
      int z,
      float kx,
      float ky,
      float kz,
      float offset,
      int n) {
    for (int i = 0; i < n; i += WIDTH) {
      load(w, x + i)
          .mul(kx)
          .add(load(w, y + i).mul(ky))
          .add(load(w, z + i).mul(kz))
          .add(offset)
          .intoArray(w, target + i);
    }
  }

  @Override
  public void addScaled(float[] w, int target, int x, float scale, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      load(w, target + i).add(load(w, x + i).mul(scale)).intoArray(w, target + i);
    }
  }

  @Override
  public void addScaled4(float[] w, int target, int[] x, float[] scales, int first, int n) {
    int x0 = x[first];
    int x1 = x[first + 1];
    int x2 = x[first + 2];
    int x3 = x[first + 3];
    float k0 = scales[first];
    float k1 = scales[first + 1];
    float k2 = scales[first + 2];
    float k3 = scales[first + 3];
    for (int i = 0; i < n; i += WIDTH) {
      load(w, target + i)
          .add(load(w, x0 + i).mul(k0))
          .add(load(w, x1 + i).mul(k1))
          .add(load(w, x2 + i).mul(k2))
          .add(load(w, x3 + i).mul(k3))
          .intoArray(w, target + i);
    }
  }

  @Override
  public void multiply(float[] w, int target, int x, int y, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      load(w, x + i).mul(load(w, y + i)).intoArray(w, target + i);
    }
  }

  @Override
  public void divideIfPositive(float[] w, int target, int x, int y, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector divisor = load(w, y + i);
      FloatVector.zero(FLOATS)
          .blend(load(w, x + i).div(divisor), divisor.compare(VectorOperators.GT, 0f))
          .intoArray(w, target + i);
    }
  }

  @Override
  public void lerp(float[] w, int target, int low, int high, int fraction, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector start = load(w, low + i);
      load(w, high + i).sub(start).mul(load(w, fraction + i)).add(start).intoArray(w, target + i);
    }
  }

  @Override
  public void clip(float[] w, int target, int x, float low, float high, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      Lanes.clip(load(w, x + i), low, high).intoArray(w, target + i);
    }
  }

  @Override
  public void makeFinite(float[] w, int plane, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector x = load(w, plane + i);
      FloatVector.zero(FLOATS)
          .blend(x, x.eq(x))
          .blend(INFINITY_STAND_IN, x.eq(Float.POSITIVE_INFINITY))
          .blend(-INFINITY_STAND_IN, x.eq(Float.NEGATIVE_INFINITY))
          .intoArray(w, plane + i);
    }
  }

  @Override
  public void copyWhereAbove(float[] w, int target, int x, int key, float threshold, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      load(w, target + i)
          .blend(load(w, x + i), load(w, key + i).compare(VectorOperators.GT, threshold))
          .intoArray(w, target + i);
    }
  }

  @Override
  public void fillWhereOutside(
      float[] w, int target, float value, int key, float low, float high, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector x = load(w, key + i);
      load(w, target + i)
          .blend(value, x.lt(low))
          .blend(value, x.compare(VectorOperators.GT, high))
          .intoArray(w, target + i);
    }
  }

  @Override
  public void affine2(
      float[] w, int target, int x, int y, float kx, float ky, float offset, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      load(w, x + i).mul(kx).add(load(w, y + i).mul(ky)).add(offset).intoArray(w, target + i);
    }
  }

  @Override
  public void clippedLine(float[] w, int target, int x, ClippedLine line, int n) {
    float slope = (float) line.slope();
    float offset = (float) line.offset();
    float low = (float) line.low();
    float high = (float) line.high();
    for (int i = 0; i < n; i += WIDTH) {
      Lanes.clip(load(w, x + i).mul(slope).add(offset), low, high).intoArray(w, target + i);
    }
  }

  @Override
  public boolean anyWithin(float[] w, int key, float low, float high, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector x = load(w, key + i);
      if (!x.lt(low).or(x.compare(VectorOperators.GT, high)).allTrue()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean allFinite(float[] w, int x, int n) {
    // Without their signs, the bits of floats sort as they do, with NaN last.
    IntVector largest = IntVector.zero(Lanes.INTS);
    for (int i = 0; i < n; i += WIDTH) {
      largest = largest.max(load(w, x + i).reinterpretAsInts().and(Integer.MAX_VALUE));
    }
    return largest.lt(Float.floatToRawIntBits(Float.POSITIVE_INFINITY)).allTrue();
  }

  @Override
  public void addColumns(
      float[] w, int sums, int packed, int channels, int[] starts, float[] rows, int n) {
    VectorProducts.addColumns(w, sums, packed, channels, starts, rows, n);
  }

  @Override
  public void addHalves(float[] w, int sums, int n) {
    VectorProducts.addHalves(w, sums, n);
  }
}
