package dev.tristim.press.separate;

import dev.tristim.press.model.Colorimetry;

/**
 * L*, with the two opponent axes of Ottosson's Oklab at about CIELAB's scale. Its lines of hue look
 * even, where CIELAB's blue turns purple as it loses chroma.
 */
final class HueSpace {
  /** Oklab's cone responses, after the Bradford adaptation from D50 to D65. */
  private static final double[][] TO_CONES =
      Colorimetry.keepingWhite(
          new double[][] {
            {0.770700, 0.349248, -0.112023},
            {0.005596, 0.937072, 0.069726},
            {0.046337, 0.252901, 0.851459}
          });

  private static final double SCALE = 320;

  private HueSpace() {}

  static double[] of(double[] lab) {
    double[] cones = Colorimetry.times(TO_CONES, Colorimetry.shares(lab));
    // CIELAB's toe keeps the colours of a table's corners, which no light has, in order.
    double l = Colorimetry.compand(cones[0]);
    double m = Colorimetry.compand(cones[1]);
    double s = Colorimetry.compand(cones[2]);
    return new double[] {
      lab[0],
      SCALE * (1.977998 * (l - m) + 0.450594 * (s - m)),
      SCALE * (0.025904 * (l - m) - 0.808676 * (s - m))
    };
  }
}
