package dev.tristim.press.separate;

import dev.tristim.press.model.Colorimetry;
import java.util.Arrays;

/** The sRGB colours, which most pictures and gradients are made of. */
final class Srgb {
  private static final double[][] TO_SHARES = {
    {0.45227, 0.39940, 0.14833}, {0.22249, 0.71689, 0.06062}, {0.01688, 0.11766, 0.86546}
  };

  private Srgb() {}

  static double[] lab(double... rgb) {
    double[] light = new double[3];
    Arrays.setAll(
        light,
        c -> rgb[c] <= 0.04045 ? rgb[c] / 12.92 : StrictMath.pow((rgb[c] + 0.055) / 1.055, 2.4));
    return Colorimetry.lab(Colorimetry.times(TO_SHARES, light));
  }
}
