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

final class VectorTables implements TableKernels {
  private static final VectorSpecies<Float> NODE = FloatVector.SPECIES_128;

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
    int keep = first ? 0 : -1;
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector position = clip(load(w, x + i), 0, 1).mul((float) (gridPoints - 1));
      IntVector cell = truncate(position).min(gridPoints - 2);
      position.sub(toFloats(cell)).intoArray(w, fraction + i);
      cell.mul(stride).add(IntVector.fromArray(INTS, cells, i).and(keep)).intoArray(cells, i);
    }
  }

  @Override
  public void trilinear(float[] w, Cube cube, float[] values, int origin, int[] cells, int n) {
    int strideY = cube.strideY();
    int strideZ = cube.strideZ();
    for (int i = 0; i < n; i++) {
      int near = origin + cells[i];
      int far = near + cube.strideX();
      FloatVector y = FloatVector.broadcast(NODE, w[cube.y() + i]);
      FloatVector z = FloatVector.broadcast(NODE, w[cube.z() + i]);
      FloatVector n00 = FloatVector.fromArray(NODE, values, near);
      FloatVector n01 = FloatVector.fromArray(NODE, values, near + strideY);
      FloatVector n10 = FloatVector.fromArray(NODE, values, far);
      FloatVector n11 = FloatVector.fromArray(NODE, values, far + strideY);
      FloatVector z00 =
          FloatVector.fromArray(NODE, values, near + strideZ).sub(n00).mul(z).add(n00);
      FloatVector z01 =
          FloatVector.fromArray(NODE, values, near + strideY + strideZ).sub(n01).mul(z).add(n01);
      FloatVector z10 = FloatVector.fromArray(NODE, values, far + strideZ).sub(n10).mul(z).add(n10);
      FloatVector z11 =
          FloatVector.fromArray(NODE, values, far + strideY + strideZ).sub(n11).mul(z).add(n11);
      FloatVector y0 = z01.sub(z00).mul(y).add(z00);
      FloatVector y1 = z11.sub(z10).mul(y).add(z10);
      y1.sub(y0).mul(w[cube.x() + i]).add(y0).intoArray(w, cube.packed() + i * OUTPUTS_PER_PASS);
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
    for (int i = 0; i < n; i++) {
      int node = origin + cells[i];
      FloatVector first = FloatVector.fromArray(NODE, values, node);
      FloatVector second = FloatVector.fromArray(NODE, values, node + cells[n + i]);
      FloatVector third = FloatVector.fromArray(NODE, values, node + cells[2 * n + i]);
      FloatVector last = FloatVector.fromArray(NODE, values, node + diagonal);
      second
          .sub(first)
          .mul(w[cube.x() + i])
          .add(first)
          .add(third.sub(second).mul(w[cube.y() + i]))
          .add(last.sub(third).mul(w[cube.z() + i]))
          .intoArray(w, cube.packed() + i * OUTPUTS_PER_PASS);
    }
  }
}
