package dev.tristim.engine.internal.kernel;

import static dev.tristim.engine.internal.kernel.ScalarArithmetic.lerp;

final class ScalarTables implements TableKernels {
  @Override
  public void locate(
      float[] w,
      int fraction,
      int x,
      ClippedLine toUnit,
      int gridPoints,
      int stride,
      boolean first,
      int[] cells,
      int n) {
    float slope = (float) toUnit.slope();
    float offset = (float) toUnit.offset();
    float low = (float) toUnit.low();
    float high = (float) toUnit.high();
    for (int i = 0; i < n; i++) {
      float position =
          ScalarArithmetic.clip(w[x + i] * slope + offset, low, high) * (float) (gridPoints - 1);
      int cell = Math.min((int) position, gridPoints - 2);
      w[fraction + i] = position - (float) cell;
      cells[i] = cell * stride + (first ? 0 : cells[i]);
    }
  }

  @Override
  public void bilinearPairs(float[] w, Cube cube, float[] values, int origin, int[] cells, int n) {
    for (int i = 0; i < n; i++) {
      for (int output = 0; output < OUTPUTS_PER_PASS; output++) {
        int node = origin + cells[i] + output;
        int pair = PAIRS + 2 * OUTPUTS_PER_PASS * i + output;
        w[pair] = bilinear(values, node, cube, w[X + i], w[Y + i]);
        w[pair + cube.gap()] = bilinear(values, node + cube.strideZ(), cube, w[X + i], w[Y + i]);
      }
    }
  }

  private static float bilinear(float[] values, int node, Cube cube, float x, float y) {
    int across = node + cube.strideY();
    return lerp(
        lerp(values[node], values[node + cube.strideX()], x),
        lerp(values[across], values[across + cube.strideX()], x),
        y);
  }

  @Override
  public void chooseTetrahedra(float[] w, Cube cube, int[] cells, int n) {
    for (int i = 0; i < n; i++) {
      float x = w[X + i];
      float y = w[Y + i];
      float z = w[Z + i];
      float high = y > x ? y : x;
      float low = y > x ? x : y;
      cells[LAST + i] = cells[i] + cube.diagonal();
      cells[SECOND + i] =
          cells[i] + (z > high ? cube.strideZ() : y > x ? cube.strideY() : cube.strideX());
      cells[THIRD + i] =
          cells[LAST + i] - (z > low ? (y > x ? cube.strideX() : cube.strideY()) : cube.strideZ());
      w[X + i] = z > high ? z : high;
      w[Y + i] = z > high ? high : z > low ? z : low;
      w[Z + i] = z > low ? low : z;
    }
  }

  @Override
  public void tetrahedral(float[] w, float[] values, int origin, int[] cells, int n) {
    tetrahedral(w, RESULTS, OUTPUTS_PER_PASS, values, origin, cells, n);
  }

  @Override
  public void tetrahedralPairs(float[] w, float[] values, int[] cells, int n) {
    tetrahedral(w, PAIRS, 2 * OUTPUTS_PER_PASS, values, 0, cells, n);
  }

  private static void tetrahedral(
      float[] w, int target, int outputs, float[] values, int origin, int[] cells, int n) {
    for (int i = 0; i < n; i++) {
      for (int output = 0; output < outputs; output++) {
        int start = origin + output;
        float first = values[start + cells[i]];
        float second = values[start + cells[SECOND + i]];
        float third = values[start + cells[THIRD + i]];
        float last = values[start + cells[LAST + i]];
        w[target + i * outputs + output] =
            (second - first) * w[X + i]
                + first
                + ((third - second) * w[Y + i] + (last - third) * w[Z + i]);
      }
    }
  }

  @Override
  public void blendPairs(float[] w, int gap, int n) {
    for (int i = 0; i < n; i++) {
      for (int output = 0; output < OUTPUTS_PER_PASS; output++) {
        int pair = PAIRS + 2 * OUTPUTS_PER_PASS * i + output;
        w[RESULTS + OUTPUTS_PER_PASS * i + output] = lerp(w[pair], w[pair + gap], w[BETWEEN + i]);
      }
    }
  }
}
