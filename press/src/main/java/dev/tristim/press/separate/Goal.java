package dev.tristim.press.separate;

/**
 * A colour that a recipe should print, and the black that it should use for it.
 *
 * @param chromaA with chromaB, what a unit of error in a* and in b* adds to the weighted error of
 *     chroma
 * @param hueA with hueB, the same for hue
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Goal(
    double[] color,
    double lightness,
    double chromaA,
    double chromaB,
    double hueA,
    double hueB,
    double black,
    double blackWeight) {

  /** Returns a goal whose errors of lightness, chroma and hue are multiplied by these. */
  static Goal of(double[] color, double lightness, double chroma, double hue) {
    return of(color, 1, lightness, chroma, hue);
  }

  /** Returns a goal whose cost is about so many times the square of CIEDE2000. */
  static Goal byDifference(double[] lab, double weight) {
    double plain = chroma(lab) / 25;
    double seventh = plain * plain * plain * plain * plain * plain * plain;
    double stretch = 1.5 - 0.5 * Math.sqrt(seventh / (seventh + 1));
    double chroma = chroma(new double[] {0, stretch * lab[1], lab[2]});
    double fromMiddle = (lab[0] - 50) * (lab[0] - 50);
    double scale = Math.sqrt(weight);
    return of(
        lab,
        stretch,
        scale / (1 + 0.015 * fromMiddle / Math.sqrt(20 + fromMiddle)),
        scale / (1 + 0.045 * chroma),
        scale / (1 + 0.015 * chroma));
  }

  private static Goal of(
      double[] color, double stretch, double lightness, double chroma, double hue) {
    double length = chroma(new double[] {0, stretch * color[1], color[2]});
    double cos = length == 0 ? 1 : stretch * color[1] / length;
    double sin = length == 0 ? 0 : color[2] / length;
    return new Goal(
        color,
        lightness,
        chroma * cos * stretch,
        chroma * sin,
        -hue * sin * stretch,
        hue * cos,
        0,
        0);
  }

  static double chroma(double[] color) {
    return Math.sqrt(color[1] * color[1] + color[2] * color[2]);
  }

  Goal withBlack(double wanted, double weight) {
    return new Goal(color, lightness, chromaA, chromaB, hueA, hueB, wanted, weight);
  }

  /** Replaces a difference of colours by its three weighted parts. */
  void weigh(double[] difference, int at) {
    double a = difference[at + 1];
    double b = difference[at + 2];
    difference[at] *= lightness;
    difference[at + 1] = chromaA * a + chromaB * b;
    difference[at + 2] = hueA * a + hueB * b;
  }

  double cost(double l, double a, double b) {
    double dl = lightness * (l - color[0]);
    double dc = chromaA * (a - color[1]) + chromaB * (b - color[2]);
    double dh = hueA * (a - color[1]) + hueB * (b - color[2]);
    return dl * dl + dc * dc + dh * dh;
  }
}
