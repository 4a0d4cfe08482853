package dev.tristim.engine.internal.spectral;

import dev.tristim.engine.internal.stage.SpectralRange;
import dev.tristim.engine.internal.support.Errors;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A value for each band of a range. */
public final class Spectrum {
  private final SpectralRange range;
  private final double[] values;

  /** Takes over the array. */
  public Spectrum(SpectralRange range, double[] values) {
    if (values.length != range.bands()) {
      throw Errors.invalid("%d values do not fit %s", values.length, range);
    }
    this.range = range;
    this.values = values;
  }

  /** Returns the spectrum that a function of the wavelength gives. */
  public static Spectrum of(SpectralRange range, DoubleUnaryOperator function) {
    return new Spectrum(
        range,
        IntStream.range(0, range.bands())
            .mapToDouble(band -> function.applyAsDouble(range.wavelength(band)))
            .toArray());
  }

  public SpectralRange range() {
    return range;
  }

  public double value(int band) {
    return values[band];
  }

  public double[] toArray() {
    return values.clone();
  }

  /** Interpolates as {@link Resampling} does. */
  public double at(double wavelength) {
    double position = Resampling.position(range, wavelength);
    int below = (int) position;
    return position == below
        ? values[below]
        : values[below] + (position - below) * (values[below + 1] - values[below]);
  }

  public Spectrum resampled(SpectralRange to) {
    return of(to, this::at);
  }

  /** Returns the sum of the products with another spectrum, taken on this one's bands. */
  public double dot(Spectrum other) {
    double sum = 0;
    for (int band = 0; band < values.length; band++) {
      sum += values[band] * other.at(range.wavelength(band));
    }
    return sum;
  }
}
