package dev.tristim.engine.internal.kernel;

/** Reads one-dimensional tables. {@code cells} is working space. */
public interface LookupKernels {
  /** The entries that {@link #byCode} needs. */
  int BYTE_CODES = 256;

  /** Replaces each 8-bit code by the float whose bits are its entry. */
  void byCode(float[] w, int plane, int[] entryBits, int[] cells, int n);

  /** The bits of a fraction in {@link #locateByCode}, below those of its cell. */
  int FRACTION_BITS = 23;

  int CELL_SHIFT = FRACTION_BITS + 1;

  /**
   * {@link #byCode} and {@link TableKernels#locate} in one.
   *
   * @param places for each code its cell, then one bit for a fraction of one, and {@link
   *     #FRACTION_BITS}
   */
  void locateByCode(
      float[] w, int fraction, int x, int[] places, int stride, boolean first, int[] cells, int n);

  /** Clips x to 0..1, and interpolates between evenly spaced samples. */
  void sampled(float[] w, int target, int x, float[] samples, int[] cells, int n);

  /**
   * Like {@link #sampled} for 16-bit samples, with one read instead of two, and then scales.
   *
   * @param position leads from x to a place among the samples, from zero to the last
   * @param pairs each sample in the low half, with the next in the high half
   */
  void sampledPairs(
      float[] w,
      int target,
      int x,
      ClippedLine position,
      int[] pairs,
      float scale,
      int[] cells,
      int n);

  /** Takes a 16-bit code to 0..1. */
  float PER_CODE = 1f / 65535;

  /** {@link #sampledPairs} to 0..1 and {@link TableKernels#locate} in one. */
  void locateSampled(
      float[] w,
      int fraction,
      int x,
      ClippedLine position,
      int[] pairs,
      int gridPoints,
      int stride,
      boolean first,
      int[] cells,
      int n);

  /** Interpolates between samples at every 16-bit float, as {@code HalfSampled} does. */
  void halfSampled(float[] w, int target, int x, float[] samples, int[] cells, int n);
}
