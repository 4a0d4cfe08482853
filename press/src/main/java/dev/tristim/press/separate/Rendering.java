package dev.tristim.press.separate;

import dev.tristim.press.model.Colorimetry;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * What an intent asks of the press.
 *
 * @param wanted from Lab to the colour in {@link HueSpace} that is then clipped to the gamut
 * @param hueWeight what an error of hue counts in that clipping, where one of chroma counts 1
 */
record Rendering(UnaryOperator<double[]> wanted, double hueWeight) {
  private static final double KEEPING_HUE = 2;

  /** Changes no colour, but for those below the press's black, which end at that black. */
  static Rendering colorimetric(Gamut gamut) {
    double[] black = gamut.black();
    return new Rendering(
        lab -> {
          double below = Math.max(1 - lab[0] / black[0], 0);
          double kept = 1 - 0.5 * below;
          return HueSpace.of(
              new double[] {
                Math.max(lab[0], black[0]),
                kept * lab[1] + below * black[1],
                kept * lab[2] + below * black[2]
              });
        },
        KEEPING_HUE);
  }

  /**
   * Leaves the inner colours as black point compensation does, and eases sRGB's most vivid ones in.
   */
  static Rendering perceptual(Gamut gamut, double[] sourceBlack) {
    return new Rendering(compressing(gamut, sourceBlack, 1, 0.4), KEEPING_HUE);
  }

  /**
   * Raises chroma, and moves vivid colours to the lightness at which the press has the most of it.
   */
  static Rendering saturation(Gamut gamut, double[] sourceBlack) {
    return new Rendering(compressing(gamut, sourceBlack, 1.2, 0.8), 1.2);
  }

  private static UnaryOperator<double[]> compressing(
      Gamut gamut, double[] sourceBlack, double gain, double toCusp) {
    double[] black = gamut.black();
    int inks = gamut.limits().inks();
    Cusps press =
        new Cusps(cmy -> gamut.press().at(gamut.limits().confine(Arrays.copyOf(cmy, inks))));
    Cusps screen = new Cusps(rgb -> Colorimetry.withBlack(Srgb.lab(rgb), new double[3], black));
    return lab -> {
      double[] lifted = {Math.max(lab[0], sourceBlack[0]), lab[1], lab[2]};
      double[] color = HueSpace.of(Colorimetry.withBlack(lifted, sourceBlack, black));
      double chroma = Goal.chroma(color);
      // The knee lies beyond skin, foliage and most skies.
      double knee = 0.6 * Math.min(press.chroma(color), screen.chroma(color));
      double beyond = Math.max(chroma - knee, 0) / (screen.chroma(color) - knee);
      // At the screen's cusp a little is left to clip, so that solids are reached.
      double excess =
          Math.max((screen.chroma(color) - knee) / (1.1 * press.chroma(color) - knee) - 1, 0);
      double scale =
          gain * (beyond == 0 ? 1 : (knee + (chroma - knee) / (1 + excess * beyond)) / chroma);
      double shift =
          toCusp
              * 2
              * beyond
              * beyond
              / (1 + beyond * beyond)
              * (press.lightness(color) - screen.lightness(color));
      return new double[] {
        Math.max(color[0] + shift, black[0]), scale * color[1], scale * color[2]
      };
    };
  }
}
