package dev.tristim.engine.internal.kernel;

/**
 * Interpolates in grids. Cells are found in wide vectors; then each node's four neighbouring
 * outputs are one load, which is faster than gathering them.
 */
public interface TableKernels {
  /** How many outputs a pass computes for each pixel. */
  int OUTPUTS_PER_PASS = 4;

  /** The most lanes of a call. */
  int MAX_LANES = 1024;

  /** The distance between planes. Not a power of two, so that they use different cache sets. */
  int PLANE = MAX_LANES + Kernels.LANE_MULTIPLE;

  // The passes over pixels work at fixed places at the start of w, which spares them registers.

  /** The planes of fractions along the last three axes. */
  int X = 0;

  int Y = X + PLANE;
  int Z = Y + PLANE;

  /** The plane of fractions for {@link #blendPairs}. */
  int BETWEEN = Z + PLANE;

  /** Two sets of {@link #OUTPUTS_PER_PASS} for each pixel. */
  int PAIRS = BETWEEN + PLANE;

  /** The results, {@link #OUTPUTS_PER_PASS} for each pixel. */
  int RESULTS = PAIRS + 2 * OUTPUTS_PER_PASS * MAX_LANES;

  /** Where the rest of w begins. */
  int END = RESULTS + OUTPUTS_PER_PASS * MAX_LANES;

  // Where cells holds the offsets of the three corners that follow a cell's first.
  int SECOND = PLANE;
  int THIRD = 2 * PLANE;
  int LAST = 3 * PLANE;
  int CELLS = 4 * PLANE;

  /** The distances between neighbouring nodes along the last three axes of a table. */
  record Cube(int strideX, int strideY, int strideZ) {
    /**
     * Returns the gap in the results of {@link #bilinearPairs}, which is as in the table if that is
     * near.
     */
    public int gap() {
      return Math.min(strideZ, OUTPUTS_PER_PASS);
    }

    int diagonal() {
      return strideX + strideY + strideZ;
    }
  }

  /**
   * Takes x to 0..1 by a line, and finds its cell on one axis: writes the fraction, and adds the
   * cell's offset to {@code cells}, or for the first axis sets it.
   */
  void locate(
      float[] w,
      int fraction,
      int x,
      ClippedLine toUnit,
      int gridPoints,
      int stride,
      boolean first,
      int[] cells,
      int n);

  /**
   * Interpolates in each cell's two faces across Z, in the values from {@code origin} on. Gives
   * {@link #PAIRS}.
   */
  void bilinearPairs(float[] w, Cube cube, float[] values, int origin, int[] cells, int n);

  /**
   * Prepares {@link #tetrahedral}: sorts each pixel's fractions, largest first, and finds its
   * corners.
   */
  void chooseTetrahedra(float[] w, Cube cube, int[] cells, int n);

  /** Interpolates between the four chosen corners, in the values from {@code origin} on. */
  void tetrahedral(float[] w, float[] values, int origin, int[] cells, int n);

  /**
   * As {@link #tetrahedral} in two cubes whose nodes alternate, {@link #OUTPUTS_PER_PASS} apart.
   * Gives {@link #PAIRS}.
   */
  void tetrahedralPairs(float[] w, float[] values, int[] cells, int n);

  /**
   * Interpolates between the {@link #PAIRS}, whose halves start a gap apart, by the fractions at
   * {@link #BETWEEN}.
   */
  void blendPairs(float[] w, int gap, int n);
}
