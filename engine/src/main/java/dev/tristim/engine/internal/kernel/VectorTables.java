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
import jdk.incubator.vector.VectorSpecies;

/**
 * A loop stands once for each size of vector, because the JIT must see its species as a constant.
 */
final class VectorTables implements TableKernels {
  private static final VectorSpecies<Float> NODE = FloatVector.SPECIES_128;
  private static final VectorSpecies<Float> NODE_PAIR = FloatVector.SPECIES_256;
  private static final int PAIR_FLOATS = 2 * OUTPUTS_PER_PASS;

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
  public void bilinearPairs(float[] w, Cube cube, float[] values, int origin, int[] cells, int n) {
    if (WIDTH >= PAIR_FLOATS && cube.strideZ() == cube.gap()) {
      bothFaces(w, cube.strideX(), cube.strideY(), values, origin, cells, n);
    } else {
      oneFace(w, PAIRS, cube.strideX(), cube.strideY(), values, origin, cells, n);
      oneFace(
          w,
          PAIRS + cube.gap(),
          cube.strideX(),
          cube.strideY(),
          values,
          origin + cube.strideZ(),
          cells,
          n);
    }
  }

  /** Neighbours along the last axis lie side by side, so one load brings two of them. */
  private static void bothFaces(
      float[] w, int strideX, int strideY, float[] values, int origin, int[] cells, int n) {
    for (int i = 0; i < n; i++) {
      int node = origin + cells[i];
      FloatVector x = FloatVector.broadcast(NODE_PAIR, w[X + i]);
      FloatVector near = FloatVector.fromArray(NODE_PAIR, values, node);
      FloatVector across = FloatVector.fromArray(NODE_PAIR, values, node + strideY);
      FloatVector y0 =
          FloatVector.fromArray(NODE_PAIR, values, node + strideX).sub(near).mul(x).add(near);
      FloatVector y1 =
          FloatVector.fromArray(NODE_PAIR, values, node + strideY + strideX)
              .sub(across)
              .mul(x)
              .add(across);
      y1.sub(y0).mul(w[Y + i]).add(y0).intoArray(w, PAIRS + i * PAIR_FLOATS);
    }
  }

  private static void oneFace(
      float[] w,
      int target,
      int strideX,
      int strideY,
      float[] values,
      int origin,
      int[] cells,
      int n) {
    for (int i = 0; i < n; i++) {
      int node = origin + cells[i];
      FloatVector x = FloatVector.broadcast(NODE, w[X + i]);
      FloatVector near = FloatVector.fromArray(NODE, values, node);
      FloatVector across = FloatVector.fromArray(NODE, values, node + strideY);
      FloatVector y0 =
          FloatVector.fromArray(NODE, values, node + strideX).sub(near).mul(x).add(near);
      FloatVector y1 =
          FloatVector.fromArray(NODE, values, node + strideY + strideX)
              .sub(across)
              .mul(x)
              .add(across);
      y1.sub(y0).mul(w[Y + i]).add(y0).intoArray(w, target + i * PAIR_FLOATS);
    }
  }

  @Override
  public void chooseTetrahedra(float[] w, Cube cube, int[] cells, int n) {
    int diagonal = cube.diagonal();
    int strideX = cube.strideX();
    int strideY = cube.strideY();
    int strideZ = cube.strideZ();
    for (int i = 0; i < n; i += WIDTH) {
      // Fractions are never negative, so their bits sort as they do.
      IntVector x = load(w, X + i).reinterpretAsInts();
      IntVector y = load(w, Y + i).reinterpretAsInts();
      IntVector z = load(w, Z + i).reinterpretAsInts();
      IntVector high = x.max(y);
      IntVector low = x.min(y);
      VectorMask<Integer> yLeads = x.lt(y);
      IntVector.broadcast(INTS, strideX)
          .blend(strideY, yLeads)
          .blend(strideZ, high.lt(z))
          .intoArray(cells, SECOND + i);
      IntVector.broadcast(INTS, diagonal - strideZ)
          .blend(
              IntVector.broadcast(INTS, diagonal - strideY).blend(diagonal - strideX, yLeads),
              low.lt(z))
          .intoArray(cells, THIRD + i);
      high.max(z).reinterpretAsFloats().intoArray(w, X + i);
      high.min(low.max(z)).reinterpretAsFloats().intoArray(w, Y + i);
      low.min(z).reinterpretAsFloats().intoArray(w, Z + i);
    }
  }

  @Override
  public void tetrahedral(float[] w, Cube cube, float[] values, int origin, int[] cells, int n) {
    oneCube(w, cube.diagonal(), values, origin, cells, n);
  }

  @Override
  public void tetrahedralPairs(float[] w, Cube cube, float[] values, int[] cells, int n) {
    if (WIDTH >= PAIR_FLOATS) {
      bothCubes(w, cube.diagonal(), values, cells, n);
      return;
    }
    for (int half = 0; half < PAIR_FLOATS; half += OUTPUTS_PER_PASS) {
      oneCube(w, cube.diagonal(), values, half, cells, n);
      for (int i = 0; i < n; i++) {
        FloatVector.fromArray(NODE, w, RESULTS + i * OUTPUTS_PER_PASS)
            .intoArray(w, PAIRS + half + i * PAIR_FLOATS);
      }
    }
  }

  private static void oneCube(
      float[] w, int diagonal, float[] values, int origin, int[] cells, int n) {
    for (int i = 0; i < n; i++) {
      int node = origin + cells[i];
      FloatVector first = FloatVector.fromArray(NODE, values, node);
      FloatVector second = FloatVector.fromArray(NODE, values, node + cells[SECOND + i]);
      FloatVector third = FloatVector.fromArray(NODE, values, node + cells[THIRD + i]);
      FloatVector last = FloatVector.fromArray(NODE, values, node + diagonal);
      second
          .sub(first)
          .mul(w[X + i])
          .add(first)
          .add(third.sub(second).mul(w[Y + i]).add(last.sub(third).mul(w[Z + i])))
          .intoArray(w, RESULTS + i * OUTPUTS_PER_PASS);
    }
  }

  private static void bothCubes(float[] w, int diagonal, float[] values, int[] cells, int n) {
    for (int i = 0; i < n; i++) {
      int node = cells[i];
      FloatVector first = FloatVector.fromArray(NODE_PAIR, values, node);
      FloatVector second = FloatVector.fromArray(NODE_PAIR, values, node + cells[SECOND + i]);
      FloatVector third = FloatVector.fromArray(NODE_PAIR, values, node + cells[THIRD + i]);
      FloatVector last = FloatVector.fromArray(NODE_PAIR, values, node + diagonal);
      second
          .sub(first)
          .mul(w[X + i])
          .add(first)
          .add(third.sub(second).mul(w[Y + i]).add(last.sub(third).mul(w[Z + i])))
          .intoArray(w, PAIRS + i * PAIR_FLOATS);
    }
  }

  /** A pass of its own, which is faster than shuffling the halves of a register. */
  @Override
  public void blendPairs(float[] w, int gap, int n) {
    for (int i = 0; i < n; i++) {
      FloatVector near = FloatVector.fromArray(NODE, w, PAIRS + i * PAIR_FLOATS);
      FloatVector.fromArray(NODE, w, PAIRS + gap + i * PAIR_FLOATS)
          .sub(near)
          .mul(w[BETWEEN + i])
          .add(near)
          .intoArray(w, RESULTS + i * OUTPUTS_PER_PASS);
    }
  }
}
