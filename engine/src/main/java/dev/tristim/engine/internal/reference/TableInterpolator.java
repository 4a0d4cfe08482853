package dev.tristim.engine.internal.reference;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.stage.Table;
import java.util.Arrays;

/** Finds a table's value as a weighted sum of the nodes around the input. */
final class TableInterpolator {
  private static final int MAX_AXES = 16;

  private final double[] fractions = new double[MAX_AXES];

  void interpolate(Table table, double[] in, double[] out) {
    int origin = 0;
    for (int axis = 0; axis < table.inputs(); axis++) {
      double position = Curve.Clip.UNIT.valueAt(in[axis]) * (table.gridPoints(axis) - 1);
      int cell = Math.min((int) position, table.gridPoints(axis) - 2);
      fractions[axis] = position - cell;
      origin += cell * table.stride(axis);
    }
    Arrays.fill(out, 0, table.outputs(), 0);
    addCell(table, 0, origin, 1, out);
  }

  private void addCell(Table table, int axis, int node, double weight, double[] out) {
    int axesLeft = table.inputs() - axis;
    if (weight == 0) {
      return;
    }
    if (axesLeft == 0) {
      addNode(table, node, weight, out);
    } else if (axesLeft == 3 && table.interpolation() == Table.Interpolation.TETRAHEDRAL) {
      addTetrahedron(table, axis, node, weight, out);
    } else {
      addCell(table, axis + 1, node, weight * (1 - fractions[axis]), out);
      addCell(table, axis + 1, node + table.stride(axis), weight * fractions[axis], out);
    }
  }

  /**
   * Walks from the cell's origin to its far corner, along the axis of the largest fraction first.
   */
  private void addTetrahedron(Table table, int firstAxis, int origin, double weight, double[] out) {
    int node = origin;
    int walked = 0;
    double previous = 1;
    for (int step = 0; step < 3; step++) {
      int best = -1;
      for (int axis = firstAxis; axis < firstAxis + 3; axis++) {
        if ((walked & 1 << axis) == 0 && (best < 0 || fractions[axis] > fractions[best])) {
          best = axis;
        }
      }
      addNode(table, node, weight * (previous - fractions[best]), out);
      previous = fractions[best];
      node += table.stride(best);
      walked |= 1 << best;
    }
    addNode(table, node, weight * previous, out);
  }

  private static void addNode(Table table, int node, double weight, double[] out) {
    for (int output = 0; output < table.outputs(); output++) {
      out[output] += weight * table.values()[node + output];
    }
  }
}
