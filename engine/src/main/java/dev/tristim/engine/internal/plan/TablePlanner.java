package dev.tristim.engine.internal.plan;

import dev.tristim.engine.internal.kernel.TableKernels;
import dev.tristim.engine.internal.stage.Table;

/**
 * Plans a table of any size from the kernels for three axes and four outputs: further axes are
 * blended linearly, and further outputs take further passes.
 */
final class TablePlanner {
  private final ProgramBuilder program;
  private final Table table;
  private final int[] fractions;
  private final TableKernels.Cube cube;
  private final boolean tetrahedral;

  private TablePlanner(ProgramBuilder program, Table table, int[] fractions) {
    this.program = program;
    this.table = table;
    this.fractions = fractions;
    // A table with fewer than three axes gets some along which nothing changes.
    int[] planes = new int[3];
    int[] strides = new int[3];
    for (int i = 0; i < 3; i++) {
      int axis = table.inputs() - 3 + i;
      planes[i] = fractions[Math.max(axis, 0)];
      strides[i] = axis < 0 ? 0 : table.stride(axis);
    }
    cube =
        new TableKernels.Cube(
            planes[0],
            planes[1],
            planes[2],
            strides[0],
            strides[1],
            strides[2],
            ProgramBuilder.PACKED);
    tetrahedral = table.interpolation() == Table.Interpolation.TETRAHEDRAL;
  }

  static int[] plan(ProgramBuilder program, Table table, int[] input) {
    TablePlanner planner = new TablePlanner(program, table, input);
    planner.locate();
    int[] output = planner.blend(0, 0);
    program.release(input);
    return output;
  }

  private void locate() {
    for (int axis = 0; axis < fractions.length; axis++) {
      int plane = fractions[axis];
      int gridPoints = table.gridPoints(axis);
      int stride = table.stride(axis);
      boolean first = axis == 0;
      program.add(
          (k, t) ->
              k.tables()
                  .locate(t.planes, plane, plane, gridPoints, stride, first, t.cells, t.lanes()));
    }
    if (tetrahedral) {
      program.add((k, t) -> k.tables().chooseTetrahedra(t.planes, cube, t.cells, t.lanes()));
    }
  }

  /** Plans the interpolation along this axis and those after it. */
  private int[] blend(int axis, int origin) {
    if (axis >= table.inputs() - 3) {
      return lastAxes(origin);
    }
    int[] near = blend(axis + 1, origin);
    int[] far = blend(axis + 1, origin + table.stride(axis));
    for (int output = 0; output < near.length; output++) {
      int low = near[output];
      int high = far[output];
      program.add(
          (k, t) -> k.arithmetic().lerp(t.planes, low, low, high, fractions[axis], t.lanes()));
    }
    program.release(far);
    return near;
  }

  private int[] lastAxes(int origin) {
    int[] planes = program.allocate(table.outputs());
    float[] values = table.values();
    for (int output = 0; output < planes.length; output++) {
      int start = origin + output;
      int lane = output % TableKernels.OUTPUTS_PER_PASS;
      int plane = planes[output];
      if (lane == 0 && tetrahedral) {
        program.add(
            (k, t) -> k.tables().tetrahedral(t.planes, cube, values, start, t.cells, t.lanes()));
      } else if (lane == 0) {
        program.add(
            (k, t) -> k.tables().trilinear(t.planes, cube, values, start, t.cells, t.lanes()));
      }
      program.add(
          (k, t) ->
              k.samples()
                  .extract(
                      t.planes,
                      plane,
                      ProgramBuilder.PACKED,
                      TableKernels.OUTPUTS_PER_PASS,
                      lane,
                      t.lanes()));
    }
    return planes;
  }
}
