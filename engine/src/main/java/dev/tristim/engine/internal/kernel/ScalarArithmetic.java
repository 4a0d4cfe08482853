package dev.tristim.engine.internal.kernel;

final class ScalarArithmetic implements ArithmeticKernels {
  static float clip(float x, float low, float high) {
    return x > low ? (x > high ? high : x) : low;
  }

  static float lerp(float low, float high, float fraction) {
    return (high - low) * fraction + low;
  }

  @Override
  public void affine(float[] w, int target, int x, float scale, float offset, int n) {
    for (int i = 0; i < n; i++) {
      w[target + i] = w[x + i] * scale + offset;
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
    for (int i = 0; i < n; i++) {
      w[target + i] = w[x + i] * kx + w[y + i] * ky + w[z + i] * kz + offset;
    }
  }

  @Override
  public void addScaled(float[] w, int target, int x, float scale, int n) {
    for (int i = 0; i < n; i++) {
      w[target + i] += w[x + i] * scale;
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
    for (int i = 0; i < n; i++) {
      w[target + i] =
          w[target + i] + w[x0 + i] * k0 + w[x1 + i] * k1 + w[x2 + i] * k2 + w[x3 + i] * k3;
    }
  }

  @Override
  public void multiply(float[] w, int target, int x, int y, int n) {
    for (int i = 0; i < n; i++) {
      w[target + i] = w[x + i] * w[y + i];
    }
  }

  @Override
  public void divideIfPositive(float[] w, int target, int x, int y, int n) {
    for (int i = 0; i < n; i++) {
      w[target + i] = w[y + i] > 0 ? w[x + i] / w[y + i] : 0;
    }
  }

  @Override
  public void lerp(float[] w, int target, int low, int high, int fraction, int n) {
    for (int i = 0; i < n; i++) {
      w[target + i] = lerp(w[low + i], w[high + i], w[fraction + i]);
    }
  }

  @Override
  public void clip(float[] w, int target, int x, float low, float high, int n) {
    for (int i = 0; i < n; i++) {
      w[target + i] = clip(w[x + i], low, high);
    }
  }

  @Override
  public void makeFinite(float[] w, int plane, int n) {
    for (int i = plane; i < plane + n; i++) {
      if (!Float.isFinite(w[i])) {
        w[i] = Float.isNaN(w[i]) ? 0 : Math.copySign(INFINITY_STAND_IN, w[i]);
      }
    }
  }

  @Override
  public void copyWhereAbove(float[] w, int target, int x, int key, float threshold, int n) {
    for (int i = 0; i < n; i++) {
      w[target + i] = w[key + i] > threshold ? w[x + i] : w[target + i];
    }
  }

  @Override
  public void fillWhereOutside(
      float[] w, int target, float value, int key, float low, float high, int n) {
    for (int i = 0; i < n; i++) {
      w[target + i] = w[key + i] < low || w[key + i] > high ? value : w[target + i];
    }
  }

  @Override
  public void affine2(
      float[] w, int target, int x, int y, float kx, float ky, float offset, int n) {
    for (int i = 0; i < n; i++) {
      w[target + i] = w[x + i] * kx + w[y + i] * ky + offset;
    }
  }

  @Override
  public void clippedLine(float[] w, int target, int x, ClippedLine line, int n) {
    affine(w, target, x, (float) line.slope(), (float) line.offset(), n);
    clip(w, target, target, (float) line.low(), (float) line.high(), n);
  }

  @Override
  public boolean anyWithin(float[] w, int key, float low, float high, int n) {
    for (int i = 0; i < n; i++) {
      if (!(w[key + i] < low || w[key + i] > high)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean allFinite(float[] w, int x, int n) {
    for (int i = 0; i < n; i++) {
      if (!Float.isFinite(w[x + i])) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void addColumns(
      float[] w, int sums, int packed, int channels, int[] starts, float[] rows, int n) {
    for (int i = 0; i < n; i++) {
      for (int half = 0; half < RUN_COLUMNS; half += 4) {
        int x = packed + i * channels + half;
        int sum = sums + RUN_COLUMNS * i + half;
        for (int row = 0; row < PACKED_ROWS; row++) {
          int k = row * RUNS_PER_PASS * RUN_COLUMNS + half;
          w[sum + row] +=
              (acrossRuns(w, x, starts, rows, k) + acrossRuns(w, x + 1, starts, rows, k + 1))
                  + (acrossRuns(w, x + 2, starts, rows, k + 2)
                      + acrossRuns(w, x + 3, starts, rows, k + 3));
        }
        w[sum + 3] = w[sum + 2];
      }
    }
  }

  private static float acrossRuns(float[] w, int x, int[] starts, float[] rows, int k) {
    return (w[x + starts[0]] * rows[k] + w[x + starts[1]] * rows[k + RUN_COLUMNS])
        + (w[x + starts[2]] * rows[k + 2 * RUN_COLUMNS]
            + w[x + starts[3]] * rows[k + 3 * RUN_COLUMNS])
        + w[x + starts[4]] * rows[k + 4 * RUN_COLUMNS];
  }

  @Override
  public void addHalves(float[] w, int sums, int n) {
    for (int i = 0; i < n; i++) {
      for (int row = 0; row < 4; row++) {
        w[sums + 4 * i + row] = w[sums + 8 * i + row] + w[sums + 8 * i + 4 + row];
      }
    }
  }
}
