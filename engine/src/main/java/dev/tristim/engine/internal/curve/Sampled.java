package dev.tristim.engine.internal.curve;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Straight lines between two or more evenly spaced samples over 0..1. Input is clipped to that. */
public final class Sampled implements Curve {
  private final float[] samples;

  /** Takes over the array. */
  public Sampled(float[] samples) {
    this.samples = samples;
  }

  /** Returns the samples, which the caller must not change. */
  public float[] samples() {
    return samples;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sampled curve && Arrays.equals(samples, curve.samples);
  }

  /** Not of every sample, because thousands of channels can share one long curve. */
  @Override
  public int hashCode() {
    return 31 * samples.length + Float.hashCode(samples[samples.length / 4]);
  }

  @Override
  public double valueAt(double x) {
    double position = Clip.UNIT.valueAt(x) * (samples.length - 1);
    int cell = Math.min((int) position, samples.length - 2);
    double low = samples[cell];
    return low + (position - cell) * (samples[cell + 1] - low);
  }
}
