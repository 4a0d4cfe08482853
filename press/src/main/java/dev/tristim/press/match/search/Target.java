package dev.tristim.press.match.search;

import dev.tristim.engine.ColorDifference;

/** A colour to reach, and the cost of missing it: the square of CIEDE2000, and of any hue lost. */
final class Target {
  /** Holds the hue to about a tenth of a unit of a* and b*, and still lets a descent follow it. */
  private static final double HUE_WEIGHT = 100;

  /** Below this chroma a colour is a grey, whose hue is kept by keeping a* and b*. */
  private static final double GRAY = 1;

  /** Below this chroma the jump of CIEDE2000 at the opposite hue is too small to matter. */
  private static final double VIVID = 15;

  // The width of the ramp that replaces that jump, how far from the jump its foot is, and its rise.
  private static final double RAMP = 2;
  private static final double RAMP_FOOT = 0.08;
  private static final double RAMP_WEIGHT = 200;

  static final int SECTORS = 16;

  private final double[] lab;
  private final double chroma;
  private final boolean keepHue;
  private final double[][] curvature;

  Target(double[] lab, boolean keepHue) {
    this.lab = lab;
    this.keepHue = keepHue;
    chroma = Math.sqrt(lab[1] * lab[1] + lab[2] * lab[2]);
    curvature = measureCurvature();
  }

  double cost(double[] other) {
    double difference = ColorDifference.ciede2000(lab, other);
    return difference * difference + HUE_WEIGHT * offHue(other[1], other[2]);
  }

  /**
   * Returns the cost without its jump. CIEDE2000 has one at the opposite hue (Sharma, Wu and Dalal,
   * 2005), and its least value can lie along the edge, which a descent can follow only on a ramp.
   */
  double smoothCost(double[] other) {
    if (!isOnRamp(other)) {
      return cost(other);
    }
    double across = across(other[1], other[2]);
    double least = Double.POSITIVE_INFINITY;
    for (int side = -1; side <= 1; side += 2) {
      double climb = side * Math.max(0, RAMP_FOOT - side * across);
      double[] foot = {
        other[0], other[1] - climb * lab[2] / chroma, other[2] + climb * lab[1] / chroma
      };
      least = Math.min(least, cost(foot) + RAMP_WEIGHT * climb * climb);
    }
    return least;
  }

  boolean isOnRamp(double[] other) {
    return chroma > VIVID
        && along(other[1], other[2]) < 0
        && Math.abs(across(other[1], other[2])) < RAMP;
  }

  /** Returns whether a dull colour of another hue can be nearer than one that misses by so much. */
  boolean hasOtherValleys(double miss) {
    return !keepHue && chroma > VIVID && miss > 5;
  }

  double lightness() {
    return lab[0];
  }

  /**
   * Returns in which eighth of the circle a hue lies, counted from the target's, and on which of
   * two rings.
   */
  int sector(double a, double b) {
    double along = along(a, b);
    double across = across(a, b);
    return (a * a + b * b < VIVID * VIVID ? 8 : 0)
        + (along < 0 ? 4 : 0)
        + (across < 0 ? 2 : 0)
        + (Math.abs(along) < Math.abs(across) ? 1 : 0);
  }

  private double along(double a, double b) {
    return (a * lab[1] + b * lab[2]) / chroma;
  }

  private double across(double a, double b) {
    return (b * lab[1] - a * lab[2]) / chroma;
  }

  /** Returns about the cost, by CIE94, in a fiftieth of the time. */
  double roughCost(double l, double a, double b, double otherChroma) {
    double mean = (chroma + otherChroma) / 2;
    double inChroma = square(otherChroma - chroma);
    double inHue = square(a - lab[1]) + square(b - lab[2]) - inChroma;
    return 0.6 * square(l - lab[0])
        + inChroma / square(1 + 0.045 * mean)
        + inHue / square(1 + 0.015 * mean)
        + offHue(a, b);
  }

  /** Returns the squared distance from the colours of this hue. */
  private double offHue(double a, double b) {
    if (!keepHue) {
      return 0;
    } else if (chroma < GRAY) {
      return square(a - lab[1]) + square(b - lab[2]);
    }
    return along(a, b) < 0 ? a * a + b * b : square(across(a, b));
  }

  /** Returns the gradient of the smooth cost, at a colour where that is known. */
  double[] slope(double[] at, double cost) {
    double step = 1e-6;
    double[] slope = new double[3];
    for (int i = 0; i < 3; i++) {
      double[] beside = at.clone();
      beside[i] += step;
      slope[i] = (smoothCost(beside) - cost) / step;
    }
    return slope;
  }

  /** Returns the second derivatives of the cost at the target, where it is least. */
  double[][] curvature() {
    return curvature;
  }

  private double[][] measureCurvature() {
    double step = 1e-3;
    double[][] curvature = new double[3][3];
    for (int i = 0; i < 3; i++) {
      for (int j = i; j >= 0; j--) {
        double[] beside = lab.clone();
        beside[i] += step;
        beside[j] += i == j ? 0 : step;
        double rise = cost(beside) / (step * step);
        curvature[i][j] = i == j ? 2 * rise : rise - (curvature[i][i] + curvature[j][j]) / 2;
        curvature[j][i] = curvature[i][j];
      }
    }
    return curvature;
  }

  private static double square(double x) {
    return x * x;
  }
}
