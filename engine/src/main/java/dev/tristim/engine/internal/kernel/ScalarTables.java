package dev.tristim.engine.internal.kernel;

import static dev.tristim.engine.internal.kernel.ScalarArithmetic.lerp;

final class ScalarTables implements TableKernels {
  @Override
  public void locate(
      float[] w,
      int fraction,
      int x,
      int gridPoints,
      int stride,
      boolean first,
      int[] cells,
      int n) {
    for (int i = 0; i < n; i++) {
      float position = ScalarArithmetic.clip(w[x + i], 0, 1) * (float) (gridPoints - 1);
      int cell = Math.min((int) position, gridPoints - 2);
      w[fraction + i] = position - (float) cell;
      cells[i] = cell * stride + (first ? 0 : cells[i]);
    }
  }

  @Override
  public void trilinear(float[] w, Cube cube, float[] values, int origin, int[] cells, int n) {
    for (int i = 0; i < n; i++) {
      float x = w[cube.x() + i];
      float y = w[cube.y() + i];
      for (int output = 0; output < OUTPUTS_PER_PASS; output++) {
        int node = origin + cells[i] + output;
        float near = bilinear(values, node, cube, x, y);
        float far = bilinear(values, node + cube.strideZ(), cube, x, y);
        w[cube.packed() + i * OUTPUTS_PER_PASS + output] = lerp(near, far, w[cube.z() + i]);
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
    int diagonal = cube.strideX() + cube.strideY() + cube.strideZ();
    for (int i = 0; i < n; i++) {
      float x = w[cube.x() + i];
      float y = w[cube.y() + i];
      float z = w[cube.z() + i];
      float high = y > x ? y : x;
      float low = y > x ? x : y;
      cells[n + i] = z > high ? cube.strideZ() : y > x ? cube.strideY() : cube.strideX();
      cells[2 * n + i] =
          diagonal - (z > low ? (y > x ? cube.strideX() : cube.strideY()) : cube.strideZ());
      w[cube.x() + i] = z > high ? z : high;
      w[cube.y() + i] = z > high ? high : z > low ? z : low;
      w[cube.z() + i] = z > low ? low : z;
    }
  }

  @Override
  public void tetrahedral(float[] w, Cube cube, float[] values, int origin, int[] cells, int n) {
    int diagonal = cube.strideX() + cube.strideY() + cube.strideZ();
    for (int i = 0; i < n; i++) {
      for (int output = 0; output < OUTPUTS_PER_PASS; output++) {
        int node = origin + cells[i] + output;
        float first = values[node];
        float second = values[node + cells[n + i]];
        float third = values[node + cells[2 * n + i]];
        float last = values[node + diagonal];
        w[cube.packed() + i * OUTPUTS_PER_PASS + output] =
            (second - first) * w[cube.x() + i]
                + first
                + (third - second) * w[cube.y() + i]
                + (last - third) * w[cube.z() + i];
      }
    }
  }

  @Override
  public void betweenTetrahedra(
      float[] w, Cube cube, int fraction, float[] values, int[] cells, int n) {
    int far = OUTPUTS_PER_PASS * n;
    tetrahedral(w, cube, values, 0, cells, n);
    tetrahedral(w, cube.packedLater(far), values, OUTPUTS_PER_PASS, cells, n);
    for (int i = 0; i < far; i++) {
      int near = cube.packed() + i;
      w[near] = lerp(w[near], w[near + far], w[fraction + i / OUTPUTS_PER_PASS]);
    }
  }
}
