package dev.tristim.engine.internal.spectral;

import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.SpectralRange;
import dev.tristim.engine.internal.support.Errors;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Linear interpolation between bands, with the ends held (ICC.2 A.1.2). */
public final class Resampling {
  private Resampling() {}

  public static Matrix matrix(SpectralRange from, SpectralRange to) {
    checkSize(from.bands(), to.bands());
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

  /** Returns the resampling followed by a matrix, without the large matrix of the first alone. */
  public static Matrix before(SpectralRange from, SpectralRange to, Matrix next) {
    checkSize(from.bands(), next.outputs());
    double[] weights = new double[from.bands() * next.outputs()];
    for (int band = 0; band < to.bands(); band++) {
      double position = position(from, to.wavelength(band));
      int below = (int) position;
      for (int row = 0; row < next.outputs(); row++) {
        weights[row * from.bands() + below] +=
            (1 - (position - below)) * next.coefficient(row, band);
        if (position > below) {
          weights[row * from.bands() + below + 1] +=
              (position - below) * next.coefficient(row, band);
        }
      }
    }
    return new Matrix(
        from.bands(),
        weights,
        IntStream.range(0, next.outputs()).mapToDouble(next::offset).toArray());
  }

  /**
   * Returns two resamplings with a scaling between them, without the large matrix of either. Only
   * the scales of bands that reach the result are asked for.
   */
  public static Matrix through(
      SpectralRange from, SpectralRange via, IntToDoubleFunction scale, SpectralRange to) {
    checkSize(from.bands(), to.bands());
    double[] weights = new double[from.bands() * to.bands()];
    for (int row = 0; row < to.bands(); row++) {
      double outer = position(via, to.wavelength(row));
      for (int middle = (int) outer; middle <= Math.ceil(outer); middle++) {
        double weight = (1 - Math.abs(outer - middle)) * scale.applyAsDouble(middle);
        double inner = position(from, via.wavelength(middle));
        for (int band = (int) inner; band <= Math.ceil(inner); band++) {
          weights[row * from.bands() + band] += weight * (1 - Math.abs(inner - band));
        }
      }
    }
    return Matrix.ofRows(from.bands(), weights);
  }

  private static void checkSize(int inputs, int outputs) {
    Errors.checkLimit(
        (long) inputs * outputs, Matrix.MAX_COEFFICIENTS, "coefficients of a spectral matrix");
  }

  /** Returns where a wavelength lies among the bands. */
  static double position(SpectralRange range, double wavelength) {
    double position = Math.clamp((wavelength - range.start()) / range.step(), 0, range.bands() - 1);
    return Math.abs(position - Math.rint(position)) < 1e-9 ? Math.rint(position) : position;
  }
}
