package dev.tristim.press.separate;

import java.util.function.UnaryOperator;

/**
 * The most colourful point of each hue of a gamut, in {@link HueSpace}, smoothed around the circle.
 */
final class Cusps {
  private static final int HUES = 72;

  /** The reach of the smoothing to each side, in steps of hue. */
  private static final int REACH = 6;

  private final double[][] cusps = new double[HUES][2];

  /** Takes the Lab of three channels from 0 to 1. Their cusps have one at each end of its range. */
  Cusps(UnaryOperator<double[]> lab) {
    double[][] found = new double[HUES][2];
    for (int full = 0; full < 3; full++) {
      for (int side = 1; side < 3; side++) {
        for (int step = 0; step <= 200; step++) {
          double[] channels = new double[3];
          channels[full] = 1;
          channels[(full + side) % 3] = step / 200.0;
          double[] color = HueSpace.of(lab.apply(channels));
          int hue = (int) Math.round(place(color)) % HUES;
          if (Goal.chroma(color) > found[hue][1]) {
            found[hue] = new double[] {color[0], Goal.chroma(color)};
          }
        }
      }
    }
    for (int hue = 0; hue < HUES; hue++) {
      double weights = 0;
      for (int offset = -HUES / 2; offset < HUES / 2; offset++) {
        double[] cusp = found[Math.floorMod(hue + offset, HUES)];
        double weight = cusp[1] == 0 ? 0 : Math.max(REACH - Math.abs(offset), 1e-6);
        cusps[hue][0] += weight * cusp[0];
        cusps[hue][1] += weight * cusp[1];
        weights += weight;
      }
      cusps[hue][0] /= weights;
      cusps[hue][1] /= weights;
    }
  }

  private static double place(double[] color) {
    return (StrictMath.atan2(color[2], color[1]) / (2 * Math.PI) + 1) % 1 * HUES;
  }

  double lightness(double[] color) {
    return at(color, 0);
  }

  double chroma(double[] color) {
    return at(color, 1);
  }

  private double at(double[] color, int part) {
    double place = place(color);
    int below = (int) place;
    return cusps[below % HUES][part]
        + (place - below) * (cusps[(below + 1) % HUES][part] - cusps[below % HUES][part]);
  }
}
