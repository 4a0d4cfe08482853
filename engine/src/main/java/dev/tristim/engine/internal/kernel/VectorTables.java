package dev.tristim.engine.internal.kernel;

import static dev.tristim.engine.internal.kernel.Lanes.INTS;
import static dev.tristim.engine.internal.kernel.Lanes.WIDTH;
import static dev.tristim.engine.internal.kernel.Lanes.clip;
import static dev.tristim.engine.internal.kernel.Lanes.load;
import static dev.tristim.engine.internal.kernel.Lanes.toFloats;
import static dev.tristim.engine.internal.kernel.Lanes.truncate;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

final class VectorTables implements TableKernels {
  private static final VectorSpecies<Float> NODE = FloatVector.SPECIES_128;
  private static final VectorSpecies<Float> NODE_PAIR = FloatVector.SPECIES_256;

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
    locateCells(w, fraction, x, gridPoints, stride, first ? 0 : -1, cells, n);
  }

  /** {@link #locate}, adding to those bits of the old cells that {@code keep} has set. */
  static void locateCells(
      float[] w, int fraction, int x, int gridPoints, int stride, int keep, int[] cells, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector position = clip(load(w, x + i), 0, 1).mul((float) (gridPoints - 1));
      IntVector cell = truncate(position).min(gridPoints - 2);
      position.sub(toFloats(cell)).intoArray(w, fraction + i);
      cell.mul(stride).add(IntVector.fromArray(INTS, cells, i).and(keep)).intoArray(cells, i);
    }
  }

  @Override
  public void trilinear(float[] w, Cube cube, float[] values, int origin, int[] cells, int n) {
    if (WIDTH >= 2 * OUTPUTS_PER_PASS && cube.strideZ() <= OUTPUTS_PER_PASS) {
      trilinearInPairs(w, cube, values, origin, cells, n);
    } else {
      trilinearByNode(w, cube, values, origin, cells, n);
    }
  }

  /** Neighbours along the last axis lie side by side, so one load brings two of them. */
  private static void trilinearInPairs(
      float[] w, Cube cube, float[] values, int origin, int[] cells, int n) {
    VectorShuffle<Float> toNeighbour = VectorShuffle.iota(NODE_PAIR, cube.strideZ(), 1, true);
    // In locals, because the JIT reads a field again after every vector store.
    int strideX = cube.strideX();
    int strideY = cube.strideY();
    int planeX = cube.x();
    int planeY = cube.y();
    int planeZ = cube.z();
    int packed = cube.packed();
    for (int i = 0; i < n; i++) {
      int node = origin + cells[i];
      FloatVector x = FloatVector.broadcast(NODE_PAIR, w[planeX + i]);
      FloatVector near = FloatVector.fromArray(NODE_PAIR, values, node);
      FloatVector across = FloatVector.fromArray(NODE_PAIR, values, node + strideY);
      FloatVector y0 =
          FloatVector.fromArray(NODE_PAIR, values, node + strideX).sub(near).mul(x).add(near);
      FloatVector y1 =
          FloatVector.fromArray(NODE_PAIR, values, node + strideY + strideX)
              .sub(across)
              .mul(x)
              .add(across);
      FloatVector pair = y1.sub(y0).mul(w[planeY + i]).add(y0);
      // The next pixel overwrites the upper half.
      pair.rearrange(toNeighbour)
          .sub(pair)
          .mul(w[planeZ + i])
          .add(pair)
          .intoArray(w, packed + i * OUTPUTS_PER_PASS);
    }
  }

  private static void trilinearByNode(
      float[] w, Cube cube, float[] values, int origin, int[] cells, int n) {
    int strideX = cube.strideX();
    int strideY = cube.strideY();
    for (int i = 0; i < n; i++) {
      int near = origin + cells[i];
      int far = near + cube.strideZ();
      FloatVector x = FloatVector.broadcast(NODE, w[cube.x() + i]);
      FloatVector y = FloatVector.broadcast(NODE, w[cube.y() + i]);
      FloatVector n00 = FloatVector.fromArray(NODE, values, near);
      FloatVector n01 = FloatVector.fromArray(NODE, values, near + strideY);
      FloatVector n10 = FloatVector.fromArray(NODE, values, far);
      FloatVector n11 = FloatVector.fromArray(NODE, values, far + strideY);
      FloatVector x00 =
          FloatVector.fromArray(NODE, values, near + strideX).sub(n00).mul(x).add(n00);
      FloatVector x01 =
          FloatVector.fromArray(NODE, values, near + strideY + strideX).sub(n01).mul(x).add(n01);
      FloatVector x10 = FloatVector.fromArray(NODE, values, far + strideX).sub(n10).mul(x).add(n10);
      FloatVector x11 =
          FloatVector.fromArray(NODE, values, far + strideY + strideX).sub(n11).mul(x).add(n11);
      FloatVector y0 = x01.sub(x00).mul(y).add(x00);
      FloatVector y1 = x11.sub(x10).mul(y).add(x10);
      y1.sub(y0).mul(w[cube.z() + i]).add(y0).intoArray(w, cube.packed() + i * OUTPUTS_PER_PASS);
    }
  }

  @Override
  public void chooseTetrahedra(float[] w, Cube cube, int[] cells, int n) {
    int diagonal = cube.strideX() + cube.strideY() + cube.strideZ();
    for (int i = 0; i < n; i += WIDTH) {
      // Fractions are never negative, so their bits sort as they do.
      IntVector x = load(w, cube.x() + i).reinterpretAsInts();
      IntVector y = load(w, cube.y() + i).reinterpretAsInts();
      IntVector z = load(w, cube.z() + i).reinterpretAsInts();
      IntVector high = x.max(y);
      IntVector low = x.min(y);
      VectorMask<Integer> yLeads = x.lt(y);
      IntVector.broadcast(INTS, cube.strideX())
          .blend(cube.strideY(), yLeads)
          .blend(cube.strideZ(), high.lt(z))
          .intoArray(cells, n + i);
      IntVector.broadcast(INTS, diagonal - cube.strideZ())
          .blend(
              IntVector.broadcast(INTS, diagonal - cube.strideY())
                  .blend(diagonal - cube.strideX(), yLeads),
              low.lt(z))
          .intoArray(cells, 2 * n + i);
      high.max(z).reinterpretAsFloats().intoArray(w, cube.x() + i);
      high.min(low.max(z)).reinterpretAsFloats().intoArray(w, cube.y() + i);
      low.min(z).reinterpretAsFloats().intoArray(w, cube.z() + i);
    }
  }

  @Override
  public void tetrahedral(float[] w, Cube cube, float[] values, int origin, int[] cells, int n) {
    int diagonal = cube.strideX() + cube.strideY() + cube.strideZ();
    int planeX = cube.x();
    int planeY = cube.y();
    int planeZ = cube.z();
    int packed = cube.packed();
    for (int i = 0; i < n; i++) {
      int node = origin + cells[i];
      FloatVector first = FloatVector.fromArray(NODE, values, node);
      FloatVector second = FloatVector.fromArray(NODE, values, node + cells[n + i]);
      FloatVector third = FloatVector.fromArray(NODE, values, node + cells[2 * n + i]);
      FloatVector last = FloatVector.fromArray(NODE, values, node + diagonal);
      second
          .sub(first)
          .mul(w[planeX + i])
          .add(first)
          .add(third.sub(second).mul(w[planeY + i]))
          .add(last.sub(third).mul(w[planeZ + i]))
          .intoArray(w, packed + i * OUTPUTS_PER_PASS);
    }
  }

  @Override
  public void betweenTetrahedra(
      float[] w, Cube cube, int fraction, float[] values, int[] cells, int n) {
    if (WIDTH >= 2 * OUTPUTS_PER_PASS) {
      tetrahedralInPairs(w, cube, fraction, values, cells, n);
      return;
    }
    int far = OUTPUTS_PER_PASS * n;
    tetrahedral(w, cube, values, 0, cells, n);
    tetrahedral(w, cube.packedLater(far), values, OUTPUTS_PER_PASS, cells, n);
    for (int i = 0; i < n; i++) {
      int at = cube.packed() + i * OUTPUTS_PER_PASS;
      FloatVector near = FloatVector.fromArray(NODE, w, at);
      FloatVector.fromArray(NODE, w, at + far)
          .sub(near)
          .mul(w[fraction + i])
          .add(near)
          .intoArray(w, at);
    }
  }

  private static void tetrahedralInPairs(
      float[] w, Cube cube, int fraction, float[] values, int[] cells, int n) {
    VectorShuffle<Float> toFar = VectorShuffle.iota(NODE_PAIR, OUTPUTS_PER_PASS, 1, true);
    int diagonal = cube.strideX() + cube.strideY() + cube.strideZ();
    int planeX = cube.x();
    int planeY = cube.y();
    int planeZ = cube.z();
    int packed = cube.packed();
    for (int i = 0; i < n; i++) {
      int node = cells[i];
      FloatVector first = FloatVector.fromArray(NODE_PAIR, values, node);
      FloatVector second = FloatVector.fromArray(NODE_PAIR, values, node + cells[n + i]);
      FloatVector third = FloatVector.fromArray(NODE_PAIR, values, node + cells[2 * n + i]);
      FloatVector last = FloatVector.fromArray(NODE_PAIR, values, node + diagonal);
      FloatVector pair =
          second
              .sub(first)
              .mul(w[planeX + i])
              .add(first)
              .add(third.sub(second).mul(w[planeY + i]))
              .add(last.sub(third).mul(w[planeZ + i]));
      pair.rearrange(toFar)
          .sub(pair)
          .mul(w[fraction + i])
          .add(pair)
          .intoArray(w, packed + i * OUTPUTS_PER_PASS);
    }
  }
}
