package dev.tristim.engine.internal.spectral;

import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.SpectralRange;
import java.util.Arrays;
import java.util.stream.Stream;

/** Three colour-matching functions on one range. */
public record Observer(Spectrum x, Spectrum y, Spectrum z) {
  public SpectralRange range() {
    return y.range();
  }

  public Observer resampled(SpectralRange to) {
    return new Observer(x.resampled(to), y.resampled(to), z.resampled(to));
  }

  /** Returns the plain sums over the bands, with no step width and no scale. */
  public Matrix matrix() {
    return Matrix.ofRows(
        range().bands(),
        Stream.of(x, y, z)
            .flatMapToDouble(function -> Arrays.stream(function.toArray()))
            .toArray());
  }

  /** Returns those sums for one light, resampled to the observer's bands. */
  public Xyz see(Spectrum light) {
    return new Xyz(x.dot(light), y.dot(light), z.dot(light));
  }
}
