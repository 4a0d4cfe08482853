package dev.tristim.engine.internal.color;

import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.support.Errors;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The corners and the white of an RGB space, each at any luminance. */
public record Primaries(Xyz red, Xyz green, Xyz blue, Xyz white) {
  public static final Primaries REC_709 = withD65(0.64, 0.33, 0.30, 0.60, 0.15, 0.06);
  public static final Primaries P3 = withD65(0.680, 0.320, 0.265, 0.690, 0.150, 0.060);
  public static final Primaries ADOBE = withD65(0.64, 0.33, 0.21, 0.71, 0.15, 0.06);
  public static final Primaries REC_2020 = withD65(0.708, 0.292, 0.170, 0.797, 0.131, 0.046);
  public static final Primaries ROMM =
      ofChromaticities(0.7347, 0.2653, 0.1596, 0.8404, 0.0366, 0.0001, 0.3457, 0.3585);
  public static final Primaries AP1 =
      ofChromaticities(0.713, 0.293, 0.165, 0.830, 0.128, 0.044, 0.32168, 0.33767);

  /** Takes the x and y of red, green, blue and white. */
  public static Primaries ofChromaticities(double... xy) {
    return new Primaries(
        corner(xy[0], xy[1]),
        corner(xy[2], xy[3]),
        corner(xy[4], xy[5]),
        Xyz.ofChromaticity(xy[6], xy[7]));
  }

  private static Primaries withD65(double... corners) {
    return ofChromaticities(
        DoubleStream.concat(Arrays.stream(corners), DoubleStream.of(0.3127, 0.3290)).toArray());
  }

  private static Xyz corner(double x, double y) {
    return new Xyz(x, y, 1 - x - y);
  }

  /** Returns the matrix whose columns are these colours. */
  public static Matrix columns(Xyz red, Xyz green, Xyz blue) {
    return Matrix.ofRows(
        3, red.x(), green.x(), blue.x(), red.y(), green.y(), blue.y(), red.z(), green.z(),
        blue.z());
  }

  /** Returns the matrix from linear RGB to XYZ that takes 1, 1, 1 to the white. */
  public Matrix toXyz() {
    Matrix corners = columns(red, green, blue);
    Matrix inverse =
        corners.inverse().orElseThrow(() -> Errors.invalid("the three primaries lie on one line"));
    return Matrix.diagonal(white.through(inverse).toArray()).then(corners);
  }
}
