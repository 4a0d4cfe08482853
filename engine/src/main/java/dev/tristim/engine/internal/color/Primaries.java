package dev.tristim.engine.internal.color;

import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.support.Errors;

/** The corners and the white of an RGB space, each at any luminance. */
public record Primaries(Xyz red, Xyz green, Xyz blue, Xyz white) {
  /** Takes the x and y of red, green, blue and white. */
  public static Primaries ofChromaticities(double... xy) {
    return new Primaries(
        corner(xy[0], xy[1]),
        corner(xy[2], xy[3]),
        corner(xy[4], xy[5]),
        Xyz.ofChromaticity(xy[6], xy[7]));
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
