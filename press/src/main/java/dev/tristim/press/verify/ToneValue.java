package dev.tristim.press.verify;

import java.util.stream.IntStream;

/** Tone values of process inks from colorimetry, by the formula of Murray and Davies. */
public final class ToneValue {
  private static final double[] D50 = {0.9642, 1, 0.8249};

  private ToneValue() {}

  /**
   * Returns how much a tint takes from the paper's XYZ in the band that its ink absorbs. X also
   * sees blue, which cyan reflects.
   *
   * @param ink 0 to 3, for C, M, Y and K
   */
  public static double absorbed(int ink, double[] paper, double[] tint) {
    return switch (ink) {
      case 0 -> (paper[0] - tint[0]) - 0.55 * (paper[2] - tint[2]);
      case 2 -> paper[2] - tint[2];
      default -> paper[1] - tint[1];
    };
  }

  /** Returns the percent of the area that a tint seems to cover, or NaN if the solid is blank. */
  static double ofLab(int ink, double[] paper, double[] solid, double[] tint) {
    double full = absorbed(ink, xyz(paper), xyz(solid));
    return full < 0.01 ? Double.NaN : 100 * absorbed(ink, xyz(paper), xyz(tint)) / full;
  }

  private static double[] xyz(double[] lab) {
    double y = (lab[0] + 16) / 116;
    double[] f = {y + lab[1] / 500, y, y - lab[2] / 200};
    return IntStream.range(0, 3)
        .mapToDouble(
            i -> D50[i] * (f[i] > 6.0 / 29 ? f[i] * f[i] * f[i] : (116 * f[i] - 16) * 27 / 24389))
        .toArray();
  }
}
