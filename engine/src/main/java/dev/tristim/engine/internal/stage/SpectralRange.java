package dev.tristim.engine.internal.stage;

import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;

/** Evenly spaced wavelengths in nanometres, both ends included. */
public record SpectralRange(double start, double end, int bands) {
  public SpectralRange {
    if (bands < 1
        || !(start > 0)
        || !Double.isFinite(end)
        || !(bands == 1 ? end >= start : end > start)) {
      throw Errors.invalid(
          "%s to %s nm in %d bands is not a spectral range",
          Text.number(start), Text.number(end), bands);
    }
  }

  /** Returns the distance between bands, or 1 if there is only one. */
  public double step() {
    return bands == 1 ? 1 : (end - start) / (bands - 1);
  }

  public double wavelength(int band) {
    return start + band * step();
  }

  @Override
  public String toString() {
    return Text.number(start) + " to " + Text.number(end) + " nm in " + bands + " bands";
  }
}
