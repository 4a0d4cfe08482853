package dev.tristim.press.separate;

/**
 * The cost of each ink's curvature along the axes of Lab, which smooths the whole table a little.
 */
record Bending(LabGrid grid, int inks) implements Costs.Term {
  /** For a change of slope, in ink over a unit of Lab. */
  private static final double WEIGHT = 500;

  @Override
  public void addTo(Costs costs, double[] table) {
    for (int axis = 0; axis < 3; axis++) {
      int stride = LabGrid.STRIDES[axis];
      double[] places = grid.axes()[axis];
      for (int node = 0; node < LabGrid.NODES; node++) {
        int index = LabGrid.index(node, axis);
        if (index == 0 || index == LabGrid.POINTS - 1) {
          continue;
        }
        double before = 1 / (places[index] - places[index - 1]);
        double after = 1 / (places[index + 1] - places[index]);
        double stiffness = WEIGHT * 2 * (before + after);
        for (int ink = 0; ink < inks; ink++) {
          int at = node * inks + ink;
          double bend =
              WEIGHT
                  * (after * (table[at + stride * inks] - table[at])
                      - before * (table[at] - table[at - stride * inks]));
          costs.add(node - stride, ink, before * bend, before * stiffness);
          costs.add(node, ink, -(before + after) * bend, (before + after) * stiffness);
          costs.add(node + stride, ink, after * bend, after * stiffness);
        }
      }
    }
  }
}
