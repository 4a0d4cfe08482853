package dev.tristim.press.separate;

import java.util.Arrays;
import java.util.List;

/**
 * The nodes of a reverse table. They are closest where inks change fastest: in greys and shadows.
 */
public final class LabGrid {
  static final int POINTS = 33;
  static final int NODES = POINTS * POINTS * POINTS;
  static final int[] STRIDES = {POINTS * POINTS, POINTS, 1};

  private static final int MIDDLE = POINTS / 2;

  private final double[][] axes = new double[3][POINTS];

  /** Takes colours that span the gamut, and the L* from which the even steps begin. */
  LabGrid(List<double[]> colors, double black) {
    int first = black > 6 ? 2 : black > 0.5 ? 1 : 0;
    double bottom = first == 0 ? 0 : black;
    for (int i = 0; i < POINTS; i++) {
      double t = (i - first) / (POINTS - 1.0 - first);
      axes[0][i] =
          i < first ? bottom * i / first : bottom + (100 - bottom) * t * (1 - 0.2 * (1 - t));
    }
    for (int axis = 1; axis < 3; axis++) {
      half(colors, axis, -1, 128);
      half(colors, axis, 1, 127);
    }
  }

  private void half(List<double[]> colors, int axis, int sign, double end) {
    double reach =
        Math.clamp(colors.stream().mapToDouble(lab -> sign * lab[axis]).max().orElse(0), 20, 105);
    int outer = Math.clamp(Math.round((end - reach) / 15), 2, 5);
    int inner = MIDDLE - outer;
    for (int step = 1; step <= MIDDLE; step++) {
      double t = step <= inner ? (double) step / inner : (double) (step - inner) / outer;
      double eased = t * (1 - (step <= inner ? 0.5 : 0.35) * (1 - t));
      axes[axis][MIDDLE + sign * step] =
          sign * (step <= inner ? reach * eased : reach + (end - reach) * eased);
    }
  }

  /** Returns the places of the nodes on L*, a* and b*. The caller must not change them. */
  public double[][] axes() {
    return axes;
  }

  static int index(int node, int axis) {
    return node / STRIDES[axis] % POINTS;
  }

  static int grey(int step) {
    return step * STRIDES[0] + MIDDLE * STRIDES[1] + MIDDLE;
  }

  /**
   * Returns the distance from a node to the next on an axis, or to the one before from the last.
   */
  double step(int node, int axis) {
    int index = Math.min(index(node, axis), POINTS - 2);
    return axes[axis][index + 1] - axes[axis][index];
  }

  double[] lab(int node) {
    return new double[] {axes[0][index(node, 0)], axes[1][index(node, 1)], axes[2][index(node, 2)]};
  }

  Place place(double[] lab) {
    int origin = 0;
    double[] fractions = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double[] nodes = axes[axis];
      int found = Arrays.binarySearch(nodes, lab[axis]);
      int cell = Math.clamp(found < 0 ? -found - 2 : found, 0, POINTS - 2);
      origin += cell * STRIDES[axis];
      fractions[axis] =
          Math.clamp((lab[axis] - nodes[cell]) / (nodes[cell + 1] - nodes[cell]), 0, 1);
    }
    return new Place(origin, (float) fractions[0], (float) fractions[1], (float) fractions[2]);
  }

  /** A colour among the eight nodes around it, between which engines interpolate trilinearly. */
  record Place(int origin, float l, float a, float b) {
    int node(int corner) {
      return origin + (corner >> 2) * POINTS * POINTS + (corner >> 1 & 1) * POINTS + (corner & 1);
    }

    double weight(int corner) {
      return ((corner & 4) == 0 ? 1 - l : l)
          * ((corner & 2) == 0 ? 1 - a : a)
          * ((corner & 1) == 0 ? 1 - b : b);
    }

    /** Interpolates a table with as many values at each node as the result has. */
    void read(double[] table, double[] result) {
      int n = result.length;
      int row = n * POINTS;
      int plane = row * POINTS;
      for (int i = 0, at = n * origin; i < n; i++, at++) {
        double low =
            mix(mix(table[at], table[at + n], b), mix(table[at + row], table[at + row + n], b), a);
        int up = at + plane;
        double high =
            mix(mix(table[up], table[up + n], b), mix(table[up + row], table[up + row + n], b), a);
        result[i] = mix(low, high, l);
      }
    }

    private static double mix(double from, double to, double share) {
      return from + share * (to - from);
    }
  }
}
