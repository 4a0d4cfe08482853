package dev.tristim.press.separate;

import dev.tristim.press.model.Colorimetry;
import java.util.Arrays;

/**
 * What an intent asks of the press: from Lab to a colour in {@link HueSpace}, which is then
 * clipped.
 */
@FunctionalInterface
interface Rendering {
  double[] wanted(double[] lab);

  /** Changes no colour, but for those below the press's black, which end at that black. */
  static Rendering colorimetric(Gamut gamut) {
    double[] black = gamut.black();
    return lab -> {
      double below = Math.max(1 - lab[0] / black[0], 0);
      double kept = 1 - 0.5 * below;
      return HueSpace.of(
          new double[] {
            Math.max(lab[0], black[0]),
            kept * lab[1] + below * black[1],
            kept * lab[2] + below * black[2]
          });
    };
  }

  /**
   * Leaves the inner colours as black point compensation does, and eases sRGB's most vivid ones in.
   */
  static Rendering perceptual(Gamut gamut, double[] sourceBlack) {
    return compressing(gamut, sourceBlack, 1, 0.4);
  }

  /**
   * Raises chroma, and moves vivid colours to the lightness at which the press has the most of it.
   */
  static Rendering saturation(Gamut gamut, double[] sourceBlack) {
    return compressing(gamut, sourceBlack, 1.2, 0.9);
  }

  private static Rendering compressing(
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
