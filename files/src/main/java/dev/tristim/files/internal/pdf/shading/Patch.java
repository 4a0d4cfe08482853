package dev.tristim.files.internal.pdf.shading;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A bicubic surface with colours at its corners (8.7.4.5.8).
 *
 * @param points the 16 control points, with v varying fastest
 * @param colors in the order of the stream: at (u, v) of (0, 0), (0, 1), (1, 1) and (1, 0)
 */
record Patch(List<Point> points, List<float[]> colors) {
  /** For each point of the stream, its place among the points. The first 12 are the boundary. */
  private static final int[] ORDER = {0, 1, 2, 3, 7, 11, 15, 14, 13, 12, 8, 4, 5, 6, 10, 9};

  /** Takes the 12 points of a Coons patch or the 16 of a tensor patch, in the stream's order. */
  static Patch of(List<Point> stated, List<float[]> colors) {
    Point[] points = new Point[16];
    for (int i = 0; i < stated.size(); i++) {
      points[ORDER[i]] = stated.get(i);
    }
    if (stated.size() == 12) {
      for (int corner : new int[] {0, 3, 12, 15}) {
        points[5 ^ corner] =
            new Point(inner(points, corner, Point::x), inner(points, corner, Point::y));
      }
    }
    return new Patch(List.of(points), colors);
  }

  /**
   * Returns the inner point of a Coons patch by a corner. Exclusive or mirrors the formula of p11.
   */
  private static double inner(Point[] points, int corner, ToDoubleFunction<Point> axis) {
    int[] weights = {-4, 6, 0, -2, 6, 0, 0, 3, 0, 0, 0, 0, -2, 3, 0, -1};
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] == 0 ? 0 : weights[i] * axis.applyAsDouble(points[i ^ corner]);
    }
    return sum / 9;
  }

  /** Returns a point by its turn in the stream. */
  Point stated(int i) {
    return points.get(ORDER[i]);
  }

  float[] color(double u, double v) {
    return Colors.mix(
        Colors.mix(colors.get(0), colors.get(1), v),
        Colors.mix(colors.get(3), colors.get(2), v),
        u);
  }

  /**
   * Returns the same surface over a part of the square. A part of a Coons patch is a Coons patch.
   */
  Patch part(double u0, double u1, double v0, double v1, List<float[]> corners) {
    Point[] cut = points.toArray(Point[]::new);
    for (int i = 0; i < 4; i++) {
      trim(cut, 4 * i, 1, v0, v1);
    }
    for (int i = 0; i < 4; i++) {
      trim(cut, i, 4, u0, u1);
    }
    return new Patch(List.of(cut), corners);
  }

  /** Replaces a Bézier curve with a part of it, whose control points are values of its blossom. */
  private static void trim(Point[] points, int first, int step, double from, double to) {
    Point[] curve = new Point[4];
    Arrays.setAll(curve, i -> points[first + i * step]);
    for (int i = 0; i < 4; i++) {
      Point[] level = curve.clone();
      for (int left = 3; left > 0; left--) {
        for (int j = 0; j < left; j++) {
          level[j] = level[j].towards(level[j + 1], left <= i ? to : from);
        }
      }
      points[first + i * step] = level[0];
    }
  }
}
