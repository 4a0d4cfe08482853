package dev.tristim.engine.internal.spectral;

import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.SpectralRange;
import dev.tristim.engine.internal.support.Errors;

/** Linear interpolation between bands, with the ends held (ICC.2 A.1.2). */
public final class Resampling {
  private Resampling() {}

  public static Matrix matrix(SpectralRange from, SpectralRange to) {
    Errors.checkLimit(
        (long) from.bands() * to.bands(),
        Matrix.MAX_COEFFICIENTS,
        "coefficients of a spectral matrix");
    double[] weights = new double[from.bands() * to.bands()];
    for (int band = 0; band < to.bands(); band++) {
      double position = position(from, to.wavelength(band));
      int below = (int) position;
      weights[band * from.bands() + below] = 1 - (position - below);
      if (position > below) {
        weights[band * from.bands() + below + 1] = position - below;
      }
    }
    return Matrix.ofRows(from.bands(), weights);
  }

  /** Returns where a wavelength lies among the bands. */
  static double position(SpectralRange range, double wavelength) {
    double position = Math.clamp((wavelength - range.start()) / range.step(), 0, range.bands() - 1);
    return Math.abs(position - Math.rint(position)) < 1e-9 ? Math.rint(position) : position;
  }
}
