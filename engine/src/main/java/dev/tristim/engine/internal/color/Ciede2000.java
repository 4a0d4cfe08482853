package dev.tristim.engine.internal.color;

import static java.lang.StrictMath.atan2;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.sin;
import static java.lang.StrictMath.sqrt;
import static java.lang.StrictMath.toDegrees;
import static java.lang.StrictMath.toRadians;

/** The CIEDE2000 colour difference, with the three parametric factors at 1. */
public final class Ciede2000 {
  private static final double TWENTY_FIVE_TO_THE_SEVENTH = 6103515625.0;

  private Ciede2000() {}

  /** Returns the difference between two Lab colours. */
  public static double between(double[] first, double[] second) {
    double plainChroma = (length(first[1], first[2]) + length(second[1], second[2])) / 2;
    double stretch = 1.5 - vividness(plainChroma) / 2;
    double chroma1 = length(stretch * first[1], first[2]);
    double chroma2 = length(stretch * second[1], second[2]);
    double hue1 = hue(stretch * first[1], first[2]);
    double hue2 = hue(stretch * second[1], second[2]);

    // With a neutral colour the hue term is zero, so its hue needs no special case.
    double turn = hue2 - hue1;
    double meanHue = (hue1 + hue2) / 2;
    if (Math.abs(turn) > 180) {
      turn -= Math.copySign(360, turn);
      meanHue = (meanHue + 180) % 360;
    }
    double meanChroma = (chroma1 + chroma2) / 2;
    double hueWeight =
        1
            - 0.17 * cos(toRadians(meanHue - 30))
            + 0.24 * cos(toRadians(2 * meanHue))
            + 0.32 * cos(toRadians(3 * meanHue + 6))
            - 0.20 * cos(toRadians(4 * meanHue - 63));
    double fromBlue = (meanHue - 275) / 25;
    double rotation = -2 * vividness(meanChroma) * sin(toRadians(60 * exp(-fromBlue * fromBlue)));

    double lightness = inLightness(first, second);
    double chroma = (chroma2 - chroma1) / (1 + 0.045 * meanChroma);
    double hue =
        2
            * sqrt(chroma1 * chroma2)
            * sin(toRadians(turn / 2))
            / (1 + 0.015 * meanChroma * hueWeight);
    return sqrt(lightness * lightness + chroma * chroma + hue * hue + rotation * chroma * hue);
  }

  /** Returns the lightness term alone, which is cheap and never more than the whole difference. */
  public static double inLightness(double[] first, double[] second) {
    double fromMiddle = (first[0] + second[0]) / 2 - 50;
    double squared = fromMiddle * fromMiddle;
    return Math.abs(second[0] - first[0]) / (1 + 0.015 * squared / sqrt(20 + squared));
  }

  private static double vividness(double chroma) {
    double cube = chroma * chroma * chroma;
    double seventh = cube * cube * chroma;
    return sqrt(seventh / (seventh + TWENTY_FIVE_TO_THE_SEVENTH));
  }

  private static double length(double a, double b) {
    return sqrt(a * a + b * b);
  }

  private static double hue(double a, double b) {
    double degrees = toDegrees(atan2(b, a));
    return degrees < 0 ? degrees + 360 : degrees;
  }
}
