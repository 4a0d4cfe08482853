package dev.tristim.files.internal.pdf.color;

import java.util.List;
import java.util.function.UnaryOperator;

/** Turns the values of a space into those of a profile. Equal ones give the same results. */
sealed interface Formula {
  float[] apply(float[] colors);

  /** From a range of its own to the range of a profile. */
  record Scale(List<Float> from, List<Float> to) implements Formula {
    @Override
    public float[] apply(float[] colors) {
      float[] results = new float[colors.length];
      for (int i = 0; i < colors.length; i++) {
        int at = 2 * i % from.size();
        float span = from.get(at + 1) - from.get(at);
        float share = span > 0 ? (colors[i] - from.get(at)) / span : 0;
        results[i] = to.get(at) + share * (to.get(at + 1) - to.get(at));
      }
      return results;
    }
  }

  /** From CalGray to D50 Lab (8.6.5.2). Adapted to its own white, every value is neutral. */
  record CalGray(float gamma) implements Formula {
    @Override
    public float[] apply(float[] colors) {
      float[] labs = new float[3 * colors.length];
      for (int i = 0; i < colors.length; i++) {
        labs[3 * i] = Cie.lightness(Math.pow(colors[i], gamma));
      }
      return labs;
    }
  }

  /**
   * From CalRGB to sRGB (8.6.5.3), for a matrix that no profile can hold. Most values of the
   * default one are no real colours, and mean only what viewers show when they clip them.
   */
  record CalRgb(List<Float> white, List<Float> gamma, List<Float> matrix) implements Formula {
    @Override
    public float[] apply(float[] colors) {
      UnaryOperator<double[]> toD50 = Cie.adaptation(white);
      return Colors.map(
          colors,
          3,
          3,
          abc -> {
            double[] xyz = new double[3];
            for (int i = 0; i < 3; i++) {
              double light = Math.pow(abc[i], gamma.get(i));
              for (int k = 0; k < 3; k++) {
                xyz[k] += light * matrix.get(3 * i + k);
              }
            }
            return Cie.toSrgb(toD50.apply(xyz));
          });
    }
  }

  /** From Lab under another white to D50 Lab (8.6.5.4). */
  record Lab(List<Float> white) implements Formula {
    @Override
    public float[] apply(float[] colors) {
      UnaryOperator<double[]> toD50 = Cie.adaptation(white);
      return Colors.map(colors, 3, 3, lab -> Cie.toLab(toD50.apply(Cie.toXyz(lab, white))));
    }
  }
}
