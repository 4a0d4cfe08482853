package dev.tristim.files.internal.jpx;

import dev.tristim.files.image.ImageException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * How one component of a tile is coded (A.6.1, A.6.2). Sizes are powers of two.
 *
 * @param precincts the size of the precincts of each resolution, with the height in the high half
 */
record Style(
    int levels,
    int blockWidth,
    int blockHeight,
    int switches,
    boolean reversible,
    List<Integer> precincts) {
  static final int BYPASS = 1;
  static final int RESET = 2;
  static final int TERMINATE = 4;
  static final int CAUSAL = 8;
  static final int SEGMENT_MARKS = 32;
  private static final int HIGH_THROUGHPUT = 64;

  /** The passes of the first four bit-planes never bypass the arithmetic coder (D.6). */
  private static final int CODED_PASSES = 10;

  static Style read(boolean statesPrecincts, ByteBuffer fields) throws ImageException {
    int levels = fields.get() & 0xff;
    int width = (fields.get() & 0xff) + 2;
    int height = (fields.get() & 0xff) + 2;
    int switches = fields.get() & 0xff;
    int wavelet = fields.get() & 0xff;
    if ((switches & HIGH_THROUGHPUT) != 0) {
      throw Faults.unsupported("high-throughput coding (HTJ2K)");
    }
    if (wavelet > 1 || levels > 127) {
      throw Faults.unsupported("a wavelet of Part 2");
    }
    Faults.require(levels <= 32, "it has more than 32 levels");
    Faults.require(width + height <= 12, "its code-blocks are too large");
    List<Integer> precincts = new ArrayList<>();
    for (int r = 0; r <= levels; r++) {
      int size = statesPrecincts ? fields.get() & 0xff : 0xff;
      Faults.require(r == 0 || ((size & 15) > 0 && size >> 4 > 0), "its precincts are too small");
      precincts.add(size);
    }
    return new Style(levels, width, height, switches, wavelet == 1, precincts);
  }

  int precinctWidth(int resolution) {
    return precincts.get(resolution) & 15;
  }

  int precinctHeight(int resolution) {
    return precincts.get(resolution) >> 4;
  }

  boolean has(int option) {
    return (switches & option) != 0;
  }

  /** Tells whether a pass, counted from 0, is plain bits. Every third is a clean-up pass. */
  boolean isRaw(int pass) {
    return has(BYPASS) && pass >= CODED_PASSES && pass % 3 != 0;
  }

  /** Returns the first pass after the codeword segment that holds this one (tables D.8, D.9). */
  int segmentEnd(int pass) {
    if (has(TERMINATE)) {
      return pass + 1;
    }
    if (!has(BYPASS)) {
      return Integer.MAX_VALUE;
    }
    return pass < CODED_PASSES ? CODED_PASSES : pass + (pass % 3 == 1 ? 2 : 1);
  }
}
