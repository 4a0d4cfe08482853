package dev.tristim.files.internal.pdf.cos;

import java.io.IOException;

/** Undoes one filter, a block at a time. */
interface Decoder {
  /** Fills the start of a block, and returns how many bytes that is, or -1 at the end. */
  int next(byte[] block) throws IOException;

  default void close() {}
}
