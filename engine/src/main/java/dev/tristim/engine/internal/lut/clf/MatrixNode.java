package dev.tristim.engine.internal.lut.clf;

import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Lowers Matrix (clause 6.4). */
final class MatrixNode {
  /** Version 2 adds the number of components. */
  private static final Set<List<Long>> SHAPES =
      Set.of(List.of(3L, 3L), List.of(3L, 4L), List.of(3L, 3L, 3L), List.of(3L, 4L, 3L));

  private MatrixNode() {}

  static List<Stage> read(ProcessNode node) {
    List<Stage> stages = new ArrayList<>();
    while (node.nextChild("Array") != null) {
      stages.add(array(node));
    }
    node.require("Array");
    return stages;
  }

  private static Matrix array(ProcessNode node) {
    List<Long> dim = node.dimensions();
    if (!SHAPES.contains(dim)) {
      throw ProcessNode.badDimensions(dim, "'3 3' or '3 4'");
    }
    int columns = dim.get(1).intValue();
    double[] rows = node.numbers(3 * columns);
    double[] coefficients = new double[9];
    double[] offsets = new double[3];
    Arrays.setAll(
        coefficients, i -> rows[i / 3 * columns + i % 3] * node.in.scale / node.out.scale);
    Arrays.setAll(offsets, row -> columns == 3 ? 0 : rows[row * columns + 3] / node.out.scale);
    return new Matrix(3, coefficients, offsets);
  }
}
