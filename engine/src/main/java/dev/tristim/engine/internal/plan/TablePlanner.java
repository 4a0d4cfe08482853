package dev.tristim.engine.internal.plan;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.kernel.TableKernels;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Table;
import java.util.ArrayList;
import java.util.List;

/**
 * Plans a table of any size from the kernels for three axes and four outputs: further axes are
 * blended linearly, and further outputs take further passes.
 */
final class TablePlanner {
  /** A larger table is not worth a second copy. */
  static final int MAX_COPIED_VALUES = 1 << 20;

  private final ProgramBuilder program;
  private final Table table;
  private final int[] fractions;
  private final TableKernels.Cube cube;
  private final boolean tetrahedral;

  /**
   * Whether the table is rearranged with its first axis last, so that one load serves two cubes.
   */
  private final boolean paired;

  private TablePlanner(ProgramBuilder program, Table table, int[] fractions) {
    this.program = program;
    this.table = table;
    this.fractions = fractions;
    tetrahedral = table.interpolation() == Table.Interpolation.TETRAHEDRAL;
    paired =
        tetrahedral
            && table.inputs() == 4
            && table.outputs() <= TableKernels.OUTPUTS_PER_PASS
            && table.values().length <= MAX_COPIED_VALUES;
    // A table with fewer than three axes gets some along which nothing changes.
    int last = table.inputs() - 1;
    cube =
        new TableKernels.Cube(
            last < 2 ? 0 : stride(last - 2), last < 1 ? 0 : stride(last - 1), stride(last));
  }

  private int stride(int axis) {
    if (!paired) {
      return table.stride(axis);
    }
    return TableKernels.OUTPUTS_PER_PASS
        * (axis == 0 ? 1 : table.stride(axis) / table.outputs() * table.gridPoints(0));
  }

  static int[] plan(ProgramBuilder program, Table table, int[] input) {
    return plan(
        program, Curves.of(input.length, _ -> Curve.sequence(List.of())), false, table, input);
  }

  /**
   * Plans a table with the curves before it, some of whose work its search for cells can take on.
   */
  static int[] plan(
      ProgramBuilder program, Curves before, boolean byteCodes, Table table, int[] input) {
    TablePlanner planner = new TablePlanner(program, table, input);
    planner.locate(before, byteCodes);
    int[] output = planner.paired ? planner.inPairs() : planner.blend(0, 0);
    program.release(input);
    return output;
  }

  private int fractionPlane(int axis) {
    return switch (table.inputs() - axis) {
      case 1 -> tetrahedral ? TableKernels.Z : TableKernels.BETWEEN;
      case 2 -> TableKernels.Y;
      case 3 -> TableKernels.X;
      default -> paired ? TableKernels.BETWEEN : fractions[axis];
    };
  }

  private void locate(Curves before, boolean byteCodes) {
    // Curves use the cells as working space, so they all come first.
    List<Op> searches = new ArrayList<>();
    for (int axis = 0; axis < fractions.length; axis++) {
      var search =
          new CellSearch(
              fractions[axis],
              fractionPlane(axis),
              table.gridPoints(axis),
              stride(axis),
              axis == 0);
      searches.add(search.after(program, before.curves().get(axis), byteCodes));
    }
    if (table.inputs() < 3) {
      program.fill(TableKernels.X, 0);
      program.fill(TableKernels.Y, 0);
    }
    searches.forEach(program::add);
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
    int[][] passes = ProgramBuilder.inFours(planes);
    for (int pass = 0; pass < passes.length; pass++) {
      int start = origin + pass * TableKernels.OUTPUTS_PER_PASS;
      if (tetrahedral) {
        program.add((k, t) -> k.tables().tetrahedral(t.planes, values, start, t.cells, t.lanes()));
      } else {
        program.add(
            (k, t) -> k.tables().bilinearPairs(t.planes, cube, values, start, t.cells, t.lanes()));
        blendPairs(cube.gap());
      }
      split(passes[pass]);
    }
    return planes;
  }

  private int[] inPairs() {
    int cubes = table.gridPoints(0);
    int outputs = table.outputs();
    int nodes = table.stride(0) / outputs;
    float[] values = new float[nodes * cubes * TableKernels.OUTPUTS_PER_PASS];
    for (int first = 0; first < cubes; first++) {
      for (int node = 0; node < nodes; node++) {
        for (int output = 0; output < outputs; output++) {
          values[(node * cubes + first) * TableKernels.OUTPUTS_PER_PASS + output] =
              table.values()[(first * nodes + node) * outputs + output];
        }
      }
    }
    program.retain(4L * values.length);
    program.add((k, t) -> k.tables().tetrahedralPairs(t.planes, values, t.cells, t.lanes()));
    blendPairs(TableKernels.OUTPUTS_PER_PASS);
    int[] planes = program.allocate(outputs);
    split(planes);
    return planes;
  }

  private void blendPairs(int gap) {
    program.add((k, t) -> k.tables().blendPairs(t.planes, gap, t.lanes()));
  }

  private void split(int[] planes) {
    program.add(
        (k, t) ->
            k.samples()
                .split(
                    t.planes,
                    planes,
                    TableKernels.RESULTS,
                    TableKernels.OUTPUTS_PER_PASS,
                    t.lanes()));
  }
}
