package dev.tristim.press.separate;

/**
 * The cost of each ink's curvature over Lab, as in a thin plate. It smooths the whole table a
 * little.
 */
record Bending(LabGrid grid, int inks) implements Costs.Term {
  private static final double WEIGHT = 1000;

  @Override
  public void addTo(Costs costs, double[] table) {
    for (int axis = 0; axis < 3; axis++) {
      int other = (axis + 1) % 3;
      int stride = LabGrid.STRIDES[axis];
      int[] line = {-stride, 0, stride};
      int[] square = {0, stride, LabGrid.STRIDES[other], stride + LabGrid.STRIDES[other]};
      for (int node = 0; node < LabGrid.NODES; node++) {
        int index = LabGrid.index(node, axis);
        if (index == LabGrid.POINTS - 1) {
          continue;
        }
        double after = grid.step(node, axis);
        double across = grid.step(node, other);
        // A node stands for more colours where its cell is large.
        double weight = WEIGHT * after * across * grid.step(node, (axis + 2) % 3);
        if (index > 0) {
          double before = grid.step(node - stride, axis);
          add(
              costs,
              table,
              node,
              line,
              weight / (before * after),
              1 / before,
              -1 / before - 1 / after,
              1 / after);
        }
        if (LabGrid.index(node, other) < LabGrid.POINTS - 1) {
          double twist = 1 / (after * across);
          add(costs, table, node, square, 2 * weight, twist, -twist, -twist, twist);
        }
      }
    }
  }

  /** Adds a second derivative, given as factors of the nodes at some offsets. */
  private void add(
      Costs costs, double[] table, int node, int[] offsets, double weight, double... factors) {
    double reach = 0;
    for (double factor : factors) {
      reach += Math.abs(factor);
    }
    for (int ink = 0; ink < inks; ink++) {
      double bend = 0;
      for (int i = 0; i < offsets.length; i++) {
        bend += factors[i] * table[(node + offsets[i]) * inks + ink];
      }
      for (int i = 0; i < offsets.length; i++) {
        costs.add(
            node + offsets[i],
            ink,
            weight * factors[i] * bend,
            weight * Math.abs(factors[i]) * reach);
      }
    }
  }
}
