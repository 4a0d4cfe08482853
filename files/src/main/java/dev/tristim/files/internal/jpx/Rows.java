package dev.tristim.files.internal.jpx;

import java.io.IOException;

/** Hands over the rows of a band or a resolution, from first to last. */
interface Rows {
  /**
   * Returns the next row, which the caller may read until it asks for another. Floats serve both
   * wavelets, since they hold the whole numbers of a 16-bit image exactly.
   */
  float[] next() throws IOException;
}
