package dev.tristim.engine.internal.kernel;

/**
 * Reads one-dimensional tables lane by lane. Both sets of kernels use these loops: they are as fast
 * as a gather on x86, and many ARM processors have no gather.
 */
public final class Lookups {
  /** The entries that {@link #byCode} needs. */
  public static final int BYTE_CODES = 256;

  private Lookups() {}

  /** Replaces each 8-bit code by its entry. */
  public static void byCode(float[] w, int plane, float[] entries, int n) {
    for (int i = plane; i < plane + n; i++) {
      w[i] = entries[Float.floatToRawIntBits(w[i] + Approximations.ROUNDER) & (BYTE_CODES - 1)];
    }
  }

  /** Replaces each fraction by the value that far into its cell, as {@code locate} found them. */
  public static void interpolate(float[] w, int plane, float[] samples, int[] cells, int n) {
    for (int i = 0; i < n; i++) {
      int cell = cells[i];
      w[plane + i] = ScalarArithmetic.lerp(samples[cell], samples[cell + 1], w[plane + i]);
    }
  }
}
