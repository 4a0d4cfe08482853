package dev.tristim.files.internal.jpx;

import dev.tristim.engine.Supervisor;
import java.io.IOException;
import java.util.Arrays;

/** Decodes the bit-planes of one code-block after another (annex D). */
final class BlockDecoder {
  private static final int MOST_CELLS = (1024 + 2) * (4 + 2);
  private static final int STRIPE = 4;
  private static final int SEGMENT_MARK = 0b1010;

  /** Far more than 4,096 coefficients of 30 bits need. Whatever follows is not read. */
  private static final int LONGEST_SEGMENT = 1 << 16;

  static final int BYTES = 6 * MOST_CELLS + LONGEST_SEGMENT;

  private final MqDecoder coder = new MqDecoder();
  private final Supervisor supervisor;
  private final byte[] segment = new byte[LONGEST_SEGMENT + 2];

  // Both have a border of one cell, so that every coefficient has eight neighbours.
  private final char[] flags = new char[MOST_CELLS];
  private final int[] values = new int[MOST_CELLS];

  private int width;
  private int height;
  private int stride;
  private int orientation;
  private boolean causal;
  private boolean raw;
  private boolean damaged;

  BlockDecoder(Supervisor supervisor) {
    this.supervisor = supervisor;
  }

  /** Tells whether a segmentation symbol was ever wrong. */
  boolean sawDamage() {
    return damaged;
  }

  /** Returns twice a coefficient of the last block, at the middle of what its bits leave open. */
  int doubled(int x, int y) {
    return values[(y + 1) * stride + x + 1];
  }

  void decode(CodeBlock block, Area area, int orientation, Style style, Input data)
      throws IOException {
    supervisor.checkpoint();
    this.orientation = orientation;
    width = area.width();
    height = area.height();
    stride = width + 2;
    causal = style.has(Style.CAUSAL);
    Arrays.fill(flags, 0, stride * (height + 2), (char) 0);
    Arrays.fill(values, 0, stride * (height + 2), 0);
    coder.resetContexts();
    int pass = 0;
    for (int piece = 0; piece < block.pieces(); ) {
      int end = pass;
      int length = 0;
      for (; piece < block.pieces() && end < style.segmentEnd(pass); piece++) {
        int count = Math.min(block.length(piece), LONGEST_SEGMENT - length);
        data.copy(block.offset(piece), segment, length, count);
        length += count;
        end += block.passesIn(piece);
      }
      raw = style.isRaw(pass);
      coder.start(segment, length, raw);
      for (; pass < end; pass++) {
        decodePass(pass % 3, 1 << (block.planes - 1 - (pass + 2) / 3), style);
      }
    }
  }

  private void decodePass(int kind, int bit, Style style) {
    for (int top = 0; top < height; top += STRIPE) {
      int first = (top + 1) * stride + 1;
      int rows = Math.min(STRIPE, height - top);
      switch (kind) {
        case 1 -> propagate(first, rows, bit);
        case 2 -> refine(first, rows, bit);
        default -> cleanUp(first, rows, bit);
      }
    }
    if (kind == 0 && style.has(Style.SEGMENT_MARKS)) {
      damaged |= uniform(4) != SEGMENT_MARK;
    }
    if (style.has(Style.RESET)) {
      coder.resetContexts();
    }
  }

  /** D.3.1. */
  private void propagate(int first, int rows, int bit) {
    for (int column = first; column < first + width; column++) {
      for (int row = 0, at = column; row < rows; row++, at += stride) {
        int state = flags[at];
        if ((state & Contexts.SIGNIFICANT) == 0 && (state & Contexts.NEIGHBORS) != 0) {
          flags[at] = (char) (state | Contexts.VISITED);
          if ((raw ? coder.rawBit() : coder.decode(Contexts.significance(orientation, state)))
              == 1) {
            becomeSignificant(at, row, bit);
          }
        }
      }
    }
  }

  /** D.3.3. */
  private void refine(int first, int rows, int bit) {
    for (int column = first; column < first + width; column++) {
      for (int row = 0, at = column; row < rows; row++, at += stride) {
        int state = flags[at];
        if ((state & (Contexts.SIGNIFICANT | Contexts.VISITED)) == Contexts.SIGNIFICANT) {
          int larger = raw ? coder.rawBit() : coder.decode(Contexts.refinement(state));
          values[at] += (2 * (larger ^ (values[at] >>> 31)) - 1) * bit;
          flags[at] = (char) (state | Contexts.REFINED);
        }
      }
    }
  }

  /** D.3.4. */
  private void cleanUp(int first, int rows, int bit) {
    for (int column = first; column < first + width; column++) {
      int row = 0;
      if (rows == STRIPE && isQuiet(column)) {
        if (coder.decode(Contexts.RUN) == 0) {
          continue;
        }
        row = uniform(2);
        becomeSignificant(column + row * stride, row, bit);
        row++;
      }
      for (int at = column + row * stride; row < rows; row++, at += stride) {
        int state = flags[at];
        flags[at] = (char) (state & ~Contexts.VISITED);
        if ((state & (Contexts.SIGNIFICANT | Contexts.VISITED)) == 0
            && coder.decode(Contexts.significance(orientation, state)) == 1) {
          becomeSignificant(at, row, bit);
        }
      }
    }
  }

  private boolean isQuiet(int at) {
    return (flags[at] | flags[at + stride] | flags[at + 2 * stride] | flags[at + 3 * stride]) == 0;
  }

  private int uniform(int count) {
    int value = 0;
    for (int i = 0; i < count; i++) {
      value = value << 1 | coder.decode(Contexts.UNIFORM);
    }
    return value;
  }

  /** Reads a coefficient's sign (D.3.2), and tells its neighbours. */
  private void becomeSignificant(int at, int row, int bit) {
    int context = Contexts.sign(flags[at]);
    int negative = raw ? coder.rawBit() : coder.decode(context >> 1) ^ (context & 1);
    values[at] = (3 - 6 * negative) * bit;
    int signed = 1 | negative << Contexts.NEGATIVE_SHIFT;
    // In the causal style, a stripe knows nothing of the next (D.7).
    if (row > 0 || !causal) {
      mark(at - stride - 1, Contexts.SOUTH_EAST);
      mark(at - stride, Contexts.SOUTH * signed);
      mark(at - stride + 1, Contexts.SOUTH_WEST);
    }
    mark(at - 1, Contexts.EAST * signed);
    mark(at, Contexts.SIGNIFICANT);
    mark(at + 1, Contexts.WEST * signed);
    mark(at + stride - 1, Contexts.NORTH_EAST);
    mark(at + stride, Contexts.NORTH * signed);
    mark(at + stride + 1, Contexts.NORTH_WEST);
  }

  private void mark(int at, int flag) {
    flags[at] = (char) (flags[at] | flag);
  }
}
