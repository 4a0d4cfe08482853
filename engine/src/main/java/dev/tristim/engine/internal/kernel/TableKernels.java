package dev.tristim.engine.internal.kernel;

/**
 * Interpolates in grids. Cells are found in wide vectors; then each node's four neighbouring
 * outputs are one load, which is faster than gathering them.
 */
public interface TableKernels {
  /** How many outputs a pass computes for each pixel. */
  int OUTPUTS_PER_PASS = 4;

  /**
   * The last three axes of a table, and the planes that a pass over them uses.
   *
   * @param x the plane of fractions along the first of the axes; likewise y and z
   * @param strideX the distance between neighbouring nodes along that axis
   * @param packed where the results go, {@link #OUTPUTS_PER_PASS} for each pixel; as many again
   *     after the last may be overwritten
   */
  record Cube(int x, int y, int z, int strideX, int strideY, int strideZ, int packed) {
    Cube packedLater(int floats) {
      return new Cube(x, y, z, strideX, strideY, strideZ, packed + floats);
    }
  }

  /**
   * Clips x to 0..1 and finds its cell on one axis: writes the fraction, and adds the cell's offset
   * to {@code cells}, or for the first axis sets it.
   */
  void locate(
      float[] w,
      int fraction,
      int x,
      int gridPoints,
      int stride,
      boolean first,
      int[] cells,
      int n);

  /** Interpolates between the eight corners of each cell, in the values from {@code origin} on. */
  void trilinear(float[] w, Cube cube, float[] values, int origin, int[] cells, int n);

  /**
   * Prepares {@link #tetrahedral}: sorts each pixel's fractions into x, y, z, largest first, and
   * writes the offsets of its tetrahedron's two middle corners to {@code cells} at n and at 2n.
   */
  void chooseTetrahedra(float[] w, Cube cube, int[] cells, int n);

  /** Interpolates between the four chosen corners, in the values from {@code origin} on. */
  void tetrahedral(float[] w, Cube cube, float[] values, int origin, int[] cells, int n);

  /**
   * {@link #tetrahedral} in two neighbouring cubes, and then linear between them. In the values
   * each node of the far cube directly follows the near one's, which has {@link #OUTPUTS_PER_PASS}.
   * The results need twice the room.
   */
  void betweenTetrahedra(float[] w, Cube cube, int fraction, float[] values, int[] cells, int n);
}
