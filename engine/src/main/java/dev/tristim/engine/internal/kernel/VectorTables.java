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
 * The passes over pixels state their bound, which spares them an outer loop for safepoints, and
 * three registers.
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
      ClippedLine toUnit,
      int gridPoints,
      int stride,
      boolean first,
      int[] cells,
      int n) {
    locateCells(w, fraction, x, toUnit, gridPoints, stride, first ? 0 : -1, cells, n);
  }

  /** {@link #locate}, adding to those bits of the old cells that {@code keep} has set. */
  static void locateCells(
      float[] w,
      int fraction,
      int x,
      ClippedLine toUnit,
      int gridPoints,
      int stride,
      int keep,
      int[] cells,
      int n) {
    float slope = (float) toUnit.slope();
    float offset = (float) toUnit.offset();
    float low = (float) toUnit.low();
    float high = (float) toUnit.high();
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector position =
          clip(load(w, x + i).mul(slope).add(offset), low, high).mul((float) (gridPoints - 1));
      IntVector cell = truncate(position).min(gridPoints - 2);
      position.sub(toFloats(cell)).intoArray(w, fraction + i);
      cell.mul(stride).add(IntVector.fromArray(INTS, cells, i).and(keep)).intoArray(cells, i);
    }
  }

  @Override
  public void bilinearPairs(float[] w, Cube cube, float[] values, int origin, int[] cells, int n) {
    findFaces(cube.strideX(), cube.strideY(), cells, n);
    shift(cells, origin, n);
    if (WIDTH >= PAIR_FLOATS && cube.strideZ() == cube.gap()) {
      bothFaces(w, values, cells, n);
    } else {
      oneFace(w, PAIRS, values, cells, n);
      shift(cells, cube.strideZ(), n);
      oneFace(w, PAIRS + cube.gap(), values, cells, n);
      shift(cells, -cube.strideZ(), n);
    }
    shift(cells, -origin, n);
  }

  private static void findFaces(int strideX, int strideY, int[] cells, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      IntVector cell = IntVector.fromArray(INTS, cells, i);
      cell.add(strideX).intoArray(cells, SECOND + i);
      cell.add(strideY).intoArray(cells, THIRD + i);
      cell.add(strideX + strideY).intoArray(cells, LAST + i);
    }
  }

  /** Moves every corner, so that the passes over pixels have nothing to add. */
  private static void shift(int[] cells, int by, int n) {
    for (int corner = 0; by != 0 && corner < CELLS; corner += PLANE) {
      for (int i = corner; i < corner + n; i++) {
        cells[i] += by;
      }
    }
  }

  /** Neighbours along the last axis lie side by side, so one load brings two of them. */
  private static void bothFaces(float[] w, float[] values, int[] cells, int n) {
    for (int i = 0, end = Math.min(n, MAX_LANES); i < end; i++) {
      FloatVector first = FloatVector.fromArray(NODE_PAIR, values, cells[i]);
      FloatVector second = FloatVector.fromArray(NODE_PAIR, values, cells[SECOND + i]);
      FloatVector third = FloatVector.fromArray(NODE_PAIR, values, cells[THIRD + i]);
      FloatVector last = FloatVector.fromArray(NODE_PAIR, values, cells[LAST + i]);
      FloatVector x = FloatVector.broadcast(NODE_PAIR, w[X + i]);
      FloatVector near = second.sub(first).mul(x).add(first);
      FloatVector far = last.sub(third).mul(x).add(third);
      far.sub(near).mul(w[Y + i]).add(near).intoArray(w, PAIRS + i * PAIR_FLOATS);
    }
  }

  private static void oneFace(float[] w, int target, float[] values, int[] cells, int n) {
    for (int i = 0, end = Math.min(n, MAX_LANES); i < end; i++) {
      FloatVector first = FloatVector.fromArray(NODE, values, cells[i]);
      FloatVector second = FloatVector.fromArray(NODE, values, cells[SECOND + i]);
      FloatVector third = FloatVector.fromArray(NODE, values, cells[THIRD + i]);
      FloatVector last = FloatVector.fromArray(NODE, values, cells[LAST + i]);
      FloatVector x = FloatVector.broadcast(NODE, w[X + i]);
      FloatVector near = second.sub(first).mul(x).add(first);
      FloatVector far = last.sub(third).mul(x).add(third);
      far.sub(near).mul(w[Y + i]).add(near).intoArray(w, target + i * PAIR_FLOATS);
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
      IntVector cell = IntVector.fromArray(INTS, cells, i);
      cell.add(diagonal).intoArray(cells, LAST + i);
      IntVector.broadcast(INTS, strideX)
          .blend(strideY, yLeads)
          .blend(strideZ, high.lt(z))
          .add(cell)
          .intoArray(cells, SECOND + i);
      IntVector.broadcast(INTS, diagonal - strideZ)
          .blend(
              IntVector.broadcast(INTS, diagonal - strideY).blend(diagonal - strideX, yLeads),
              low.lt(z))
          .add(cell)
          .intoArray(cells, THIRD + i);
      high.max(z).reinterpretAsFloats().intoArray(w, X + i);
      high.min(low.max(z)).reinterpretAsFloats().intoArray(w, Y + i);
      low.min(z).reinterpretAsFloats().intoArray(w, Z + i);
    }
  }

  @Override
  public void tetrahedral(float[] w, float[] values, int origin, int[] cells, int n) {
    shift(cells, origin, n);
    oneCube(w, values, cells, n);
    shift(cells, -origin, n);
  }

  @Override
  public void tetrahedralPairs(float[] w, float[] values, int[] cells, int n) {
    if (WIDTH >= PAIR_FLOATS) {
      bothCubes(w, values, cells, n);
      return;
    }
    for (int half = 0; half < PAIR_FLOATS; half += OUTPUTS_PER_PASS) {
      tetrahedral(w, values, half, cells, n);
      for (int i = 0; i < n; i++) {
        FloatVector.fromArray(NODE, w, RESULTS + i * OUTPUTS_PER_PASS)
            .intoArray(w, PAIRS + half + i * PAIR_FLOATS);
      }
    }
  }

  private static void oneCube(float[] w, float[] values, int[] cells, int n) {
    for (int i = 0, end = Math.min(n, MAX_LANES); i < end; i++) {
      FloatVector first = FloatVector.fromArray(NODE, values, cells[i]);
      FloatVector second = FloatVector.fromArray(NODE, values, cells[SECOND + i]);
      FloatVector third = FloatVector.fromArray(NODE, values, cells[THIRD + i]);
      FloatVector last = FloatVector.fromArray(NODE, values, cells[LAST + i]);
      second
          .sub(first)
          .mul(w[X + i])
          .add(first)
          .add(third.sub(second).mul(w[Y + i]).add(last.sub(third).mul(w[Z + i])))
          .intoArray(w, RESULTS + i * OUTPUTS_PER_PASS);
    }
  }

  private static void bothCubes(float[] w, float[] values, int[] cells, int n) {
    for (int i = 0, end = Math.min(n, MAX_LANES); i < end; i++) {
      FloatVector first = FloatVector.fromArray(NODE_PAIR, values, cells[i]);
      FloatVector second = FloatVector.fromArray(NODE_PAIR, values, cells[SECOND + i]);
      FloatVector third = FloatVector.fromArray(NODE_PAIR, values, cells[THIRD + i]);
      FloatVector last = FloatVector.fromArray(NODE_PAIR, values, cells[LAST + i]);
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
    for (int i = 0, end = Math.min(n, MAX_LANES); i < end; i++) {
      FloatVector near = FloatVector.fromArray(NODE, w, PAIRS + i * PAIR_FLOATS);
      FloatVector.fromArray(NODE, w, PAIRS + gap + i * PAIR_FLOATS)
          .sub(near)
          .mul(w[BETWEEN + i])
          .add(near)
          .intoArray(w, RESULTS + i * OUTPUTS_PER_PASS);
    }
  }
}
