package dev.tristim.engine.internal.kernel;

import dev.tristim.engine.internal.curve.HalfSampled;

final class ScalarLookups implements LookupKernels {
  private final TableKernels tables;

  /** Takes the table kernels of its set, which may use vectors. */
  ScalarLookups(TableKernels tables) {
    this.tables = tables;
  }

  @Override
  public void byCode(float[] w, int plane, int[] entryBits, int[] cells, int n) {
    for (int i = plane; i < plane + n; i++) {
      w[i] = Float.intBitsToFloat(entryBits[code(w[i])]);
    }
  }

  @Override
  public void locateByCode(
      float[] w, int fraction, int x, int[] places, int stride, boolean first, int[] cells, int n) {
    for (int i = 0; i < n; i++) {
      int place = places[code(w[x + i])];
      w[fraction + i] = (float) (place & (1 << CELL_SHIFT) - 1) * (1f / (1 << FRACTION_BITS));
      cells[i] = (place >>> CELL_SHIFT) * stride + (first ? 0 : cells[i]);
    }
  }

  private static int code(float x) {
    return Float.floatToRawIntBits(x + Approximations.ROUNDER) & (BYTE_CODES - 1);
  }

  @Override
  public void sampled(float[] w, int target, int x, float[] samples, int[] cells, int n) {
    for (int i = 0; i < n; i++) {
      float position = ScalarArithmetic.clip(w[x + i], 0, 1) * (float) (samples.length - 1);
      int cell = Math.min((int) position, samples.length - 2);
      w[target + i] =
          ScalarArithmetic.lerp(samples[cell], samples[cell + 1], position - (float) cell);
    }
  }

  @Override
  public void sampledPairs(
      float[] w,
      int target,
      int x,
      ClippedLine position,
      int[] pairs,
      float scale,
      int[] cells,
      int n) {
    float slope = (float) position.slope();
    float offset = (float) position.offset();
    float low = (float) position.low();
    float high = (float) position.high();
    for (int i = 0; i < n; i++) {
      float place = ScalarArithmetic.clip(w[x + i] * slope + offset, low, high);
      int cell = (int) place;
      int pair = pairs[cell];
      w[target + i] =
          ScalarArithmetic.lerp(
                  (float) (pair & 0xffff), (float) (pair >>> Short.SIZE), place - (float) cell)
              * scale;
    }
  }

  @Override
  public void locateSampled(
      float[] w,
      int fraction,
      int x,
      ClippedLine position,
      int[] pairs,
      int gridPoints,
      int stride,
      boolean first,
      int[] cells,
      int n) {
    sampledPairs(w, fraction, x, position, pairs, PER_CODE, cells, n);
    tables.locate(w, fraction, fraction, ClippedLine.UNIT, gridPoints, stride, first, cells, n);
  }

  @Override
  public void halfSampled(float[] w, int target, int x, float[] samples, int[] cells, int n) {
    for (int i = 0; i < n; i++) {
      float size = ScalarArithmetic.clip(Math.abs(w[x + i]), 0, HalfSampled.LARGEST);
      int cell;
      float fraction;
      if (size < Halves.MIN_NORMAL) {
        float position = size * Halves.SUBNORMALS_PER_UNIT;
        cell = (int) position;
        fraction = position - (float) cell;
      } else {
        int bits = Float.floatToRawIntBits(size);
        cell = (bits >> Halves.EXTRA_BITS) - Halves.BIAS;
        fraction = (float) (bits & Halves.EXTRA_MASK) * Halves.EXTRA_UNIT;
      }
      int sample = w[x + i] < 0 ? cell + HalfSampled.SIGN : cell;
      w[target + i] = ScalarArithmetic.lerp(samples[sample], samples[sample + 1], fraction);
    }
  }
}
