package dev.tristim.engine.internal.curve;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Straight lines between samples at every finite 16-bit float, level beyond the largest. NaN counts
 * as zero.
 */
public final class HalfSampled implements Curve {
  /** One for each pattern of 16 bits. */
  public static final int SAMPLES = 1 << 16;

  /** The largest finite half. */
  public static final float LARGEST = 65504;

  /** The sign bit of a half, and so the place of the first sample for negative input. */
  public static final int SIGN = 0x8000;

  private static final int INFINITY = 0x7c00;

  private final float[] samples;

  /** Takes over the array, which the bits of a half index. */
  public HalfSampled(float[] samples) {
    this.samples = samples;
    // The largest half still reads its neighbour, with a weight of zero.
    Arrays.fill(samples, INFINITY, SIGN, samples[INFINITY - 1]);
    Arrays.fill(samples, SIGN + INFINITY, SAMPLES, samples[SIGN + INFINITY - 1]);
  }

  /** Returns whether any input leads to a sample: those of infinity and NaN are never used. */
  public static boolean isUsed(int sample) {
    return (sample & INFINITY) != INFINITY;
  }

  /** Returns the samples, which the caller must not change. */
  public float[] samples() {
    return samples;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof HalfSampled curve && Arrays.equals(samples, curve.samples);
  }

  /** Not of every sample, because thousands of channels can share one long curve. */
  @Override
  public int hashCode() {
    return 31 * samples.length + Float.hashCode(samples[samples.length / 4]);
  }

  @Override
  public double valueAt(double x) {
    double size = new Clip(0, LARGEST).valueAt(Math.abs(x));
    int nearest = Float.floatToFloat16((float) size);
    int cell = half(nearest) > size ? nearest - 1 : nearest;
    double fraction = (size - half(cell)) / (half(cell + 1) - half(cell));
    int sample = x < 0 ? SIGN + cell : cell;
    double low = samples[sample];
    return low + fraction * (samples[sample + 1] - low);
  }

  private static double half(int bits) {
    return Float.float16ToFloat((short) bits);
  }
}
