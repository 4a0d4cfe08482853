package dev.tristim.files.internal.pdf.color;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** The colorimetry of the spaces that a PDF states in numbers. */
final class Cie {
  static final List<Float> D50 = List.of(0.9642f, 1f, 0.8249f);

  private static final double KNEE = 6.0 / 29;

  // The linear Bradford adaptation, as the engine has it for profiles (ICC.1 Annex E).
  private static final double[][] TO_CONES = {
    {0.8951, 0.2664, -0.1614}, {-0.7502, 1.7135, 0.0367}, {0.0389, -0.0685, 1.0296}
  };
  private static final double[][] FROM_CONES = {
    {0.9869929, -0.1470543, 0.1599627},
    {0.4323053, 0.5183603, 0.0492912},
    {-0.0085287, 0.0400428, 0.9684867}
  };

  private static final double[][] TO_SRGB = {
    {3.1341864, -1.6172089, -0.4906941},
    {-0.9787485, 1.9161301, 0.0334334},
    {0.0719639, -0.2289939, 1.4057537}
  };

  private Cie() {}

  /** Returns whether colours can be adapted from this white. */
  static boolean isWhite(List<Float> white) {
    return white.get(1) > 0 && Arrays.stream(cones(white)).allMatch(c -> c > 0.05 * white.get(1));
  }

  /** Returns the function that takes XYZ under a white to its match under D50. */
  static UnaryOperator<double[]> adaptation(List<Float> white) {
    double[] from = cones(white);
    double[] to = cones(D50);
    return xyz -> {
      double[] cones = times(TO_CONES, xyz);
      Arrays.setAll(cones, i -> cones[i] * to[i] / from[i]);
      return times(FROM_CONES, cones);
    };
  }

  /** Takes XYZ under D50. */
  static float[] toLab(double[] xyz) {
    double[] f = new double[3];
    Arrays.setAll(f, i -> compress(xyz[i] / D50.get(i)));
    return new float[] {
      (float) (116 * f[1] - 16), (float) (500 * (f[0] - f[1])), (float) (200 * (f[1] - f[2]))
    };
  }

  /** Takes XYZ under D50, and clips each channel. A grey comes out exactly neutral. */
  static float[] toSrgb(double[] xyz) {
    double[] light = times(TO_SRGB, xyz);
    float red = encode(light[0]);
    float green = encode(light[1]);
    float blue = encode(light[2]);
    if (Math.abs(red - green) + Math.abs(blue - green) < 1e-3) {
      float gray = green > 1 - 1e-4 ? 1 : green;
      return new float[] {gray, gray, gray};
    }
    return new float[] {red, green, blue};
  }

  static double[] toXyz(float[] lab, List<Float> white) {
    double m = (lab[0] + 16.0) / 116;
    return new double[] {
      white.get(0) * expand(m + lab[1] / 500.0),
      white.get(1) * expand(m),
      white.get(2) * expand(m - lab[2] / 200.0)
    };
  }

  static float lightness(double luminance) {
    return (float) (116 * compress(luminance) - 16);
  }

  /** Returns the sRGB grey of an L*. */
  static float gray(float lightness) {
    return encode(expand((lightness + 16.0) / 116));
  }

  private static float encode(double light) {
    double y = Math.clamp(light, 0, 1);
    return (float) (y <= 0.0031308 ? 12.92 * y : 1.055 * Math.pow(y, 1 / 2.4) - 0.055);
  }

  private static double compress(double t) {
    return t > KNEE * KNEE * KNEE ? Math.cbrt(t) : t / (3 * KNEE * KNEE) + 4.0 / 29;
  }

  private static double expand(double f) {
    return f > KNEE ? f * f * f : 3 * KNEE * KNEE * (f - 4.0 / 29);
  }

  private static double[] cones(List<Float> xyz) {
    return times(TO_CONES, new double[] {xyz.get(0), xyz.get(1), xyz.get(2)});
  }

  private static double[] times(double[][] matrix, double[] v) {
    double[] product = new double[3];
    Arrays.setAll(product, i -> matrix[i][0] * v[0] + matrix[i][1] * v[1] + matrix[i][2] * v[2]);
    return product;
  }
}
