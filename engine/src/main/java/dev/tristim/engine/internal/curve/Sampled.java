package dev.tristim.engine.internal.curve;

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
  public double valueAt(double x) {
    double position = Clip.UNIT.valueAt(x) * (samples.length - 1);
    int cell = Math.min((int) position, samples.length - 2);
    double low = samples[cell];
    return low + (position - cell) * (samples[cell + 1] - low);
  }
}
