package dev.tristim.press.separate;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * The colour of each recipe, interpolated as colour engines do: tetrahedrally in the last three
 * inks.
 */
public final class ForwardTable {
  private final int inks;
  private final int points;

  private final double[] values;

  /** Takes the colours of an even grid with so many points on each axis, the last ink fastest. */
  public ForwardTable(int inks, int points, double[][] nodes) {
    this(inks, points, Arrays.stream(nodes).flatMapToDouble(Arrays::stream).toArray());
  }

  private ForwardTable(int inks, int points, double[] values) {
    this.inks = inks;
    this.points = points;
    this.values = values;
  }

  public ForwardTable map(UnaryOperator<double[]> function) {
    double[] mapped = new double[values.length];
    for (int at = 0; at < values.length; at += 3) {
      System.arraycopy(function.apply(Arrays.copyOfRange(values, at, at + 3)), 0, mapped, at, 3);
    }
    return new ForwardTable(inks, points, mapped);
  }

  /** Returns the nodes' colours, one after another. The caller must not change them. */
  public double[] values() {
    return values;
  }

  public double[] at(double[] recipe) {
    double[] color = new double[3];
    at(recipe, color, new double[3 * inks]);
    return color;
  }

  /** Gives the colour, and its three slopes along each ink in turn. */
  void at(double[] recipe, double[] color, double[] slopes) {
    int first = inks - 3;
    int cells = points - 1;
    int origin = 0;
    for (int ink = 0; ink < inks; ink++) {
      origin = origin * points + cell(recipe[ink]);
    }
    // The inks in the order in which the tetrahedron's edges follow them.
    double x = fraction(recipe[first]);
    double y = fraction(recipe[first + 1]);
    double z = fraction(recipe[first + 2]);
    int most = x >= y && x >= z ? 0 : y >= z ? 1 : 2;
    int least = z <= y && z <= x ? 2 : y <= x ? 1 : 0;
    int middle = 3 - most - least;
    double high = Math.max(x, Math.max(y, z));
    double low = Math.min(x, Math.min(y, z));
    double between = x + y + z - high - low;
    int second = stride(most);
    int third = second + stride(middle);
    int fourth = third + stride(least);
    int far = first == 0 ? 0 : 3 * points * points * points;
    double along = first == 0 ? 0 : fraction(recipe[0]);
    for (int c = 0; c < 3; c++) {
      int at = 3 * origin + c;
      double d0 = values[at + far] - values[at];
      double d1 = values[at + far + second] - values[at + second];
      double d2 = values[at + far + third] - values[at + third];
      double d3 = values[at + far + fourth] - values[at + fourth];
      double v0 = values[at] + along * d0;
      double v1 = values[at + second] + along * d1;
      double v2 = values[at + third] + along * d2;
      double v3 = values[at + fourth] + along * d3;
      color[c] = v0 + high * (v1 - v0) + between * (v2 - v1) + low * (v3 - v2);
      slopes[c] = cells * (d0 + high * (d1 - d0) + between * (d2 - d1) + low * (d3 - d2));
      slopes[3 * (first + most) + c] = cells * (v1 - v0);
      slopes[3 * (first + middle) + c] = cells * (v2 - v1);
      slopes[3 * (first + least) + c] = cells * (v3 - v2);
    }
  }

  private int stride(int axis) {
    return axis == 2 ? 3 : axis == 1 ? 3 * points : 3 * points * points;
  }

  private int cell(double ink) {
    return Math.min((int) (ink * (points - 1)), points - 2);
  }

  private double fraction(double ink) {
    return ink * (points - 1) - cell(ink);
  }
}
