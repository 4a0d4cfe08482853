package dev.tristim.engine.internal.kernel;

/** Sums, products and choices. */
public interface ArithmeticKernels {
  /** What an infinity counts as: the largest half-precision number. */
  float INFINITY_STAND_IN = 65504;

  // The shape of a pass of addColumns.
  int PACKED_ROWS = 3;
  int RUNS_PER_PASS = 5;
  int RUN_COLUMNS = 8;

  /** {@code x * scale + offset}. */
  void affine(float[] w, int target, int x, float scale, float offset, int n);

  /** {@code x * kx + y * ky + z * kz + offset}. */
  void affine3(
      float[] w,
      int target,
      int x,
      int y,
      int z,
      float kx,
      float ky,
      float kz,
      float offset,
      int n);

  /** Adds {@code x * scale} to the target. */
  void addScaled(float[] w, int target, int x, float scale, int n);

  /** As {@link #addScaled} for four terms in turn, from the first, in one pass. */
  void addScaled4(float[] w, int target, int[] x, float[] scales, int first, int n);

  /** {@code x * y}. */
  void multiply(float[] w, int target, int x, int y, int n);

  /** {@code x / y}, or zero unless y is positive. */
  void divideIfPositive(float[] w, int target, int x, int y, int n);

  /** {@code low + (high - low) * fraction}. */
  void lerp(float[] w, int target, int low, int high, int fraction, int n);

  /** The nearest value in a range; its low end for NaN. */
  void clip(float[] w, int target, int x, float low, float high, int n);

  /** Replaces NaN by zero, and infinities by {@link #INFINITY_STAND_IN} with their sign. */
  void makeFinite(float[] w, int plane, int n);

  /** Copies x to the target where the key is above the threshold. */
  void copyWhereAbove(float[] w, int target, int x, int key, float threshold, int n);

  /** Sets the target to a value where the key is not within low..high. */
  void fillWhereOutside(float[] w, int target, float value, int key, float low, float high, int n);

  /** {@code x * kx + y * ky + offset}. */
  void affine2(float[] w, int target, int x, int y, float kx, float ky, float offset, int n);

  /** {@link #affine} and then {@link #clip}. */
  void clippedLine(float[] w, int target, int x, ClippedLine line, int n);

  /** Returns whether any key is not outside low..high. */
  boolean anyWithin(float[] w, int key, float low, float high, int n);

  /** Returns whether no lane is NaN or infinite. */
  boolean allFinite(float[] w, int x, int n);

  /**
   * Multiplies runs of each packed pixel's samples by columns of a matrix, and adds that to its
   * eight sums: four for each half of the runs, of which the last two start equal and stay so.
   *
   * @param starts where in a pixel each run begins
   * @param rows the coefficients by row, then by run
   */
  void addColumns(float[] w, int sums, int packed, int channels, int[] starts, float[] rows, int n);

  /** Replaces the eight sums of each pixel by four, which leaves them packed. */
  void addHalves(float[] w, int sums, int n);
}
