package dev.tristim.files.internal.jpx;

import java.util.Arrays;

/** Where the coded passes of a code-block lie in its tile's data. Each piece is of one segment. */
final class CodeBlock {
  /** About what an instance takes, and what each piece adds. */
  static final int BYTES = 64;

  static final int PIECE_BYTES = 24;

  /** The bit-planes that are coded, below those that are zero throughout. */
  final int planes;

  /** The state variable Lblock (B.10.7.1). */
  int lengthBits = 3;

  /** The passes that packet headers have announced. */
  int passes;

  private int[] fields = new int[3];
  private int pieces;

  CodeBlock(int planes) {
    this.planes = planes;
  }

  void add(int offset, int length, int passCount) {
    if (3 * pieces == fields.length) {
      fields = Arrays.copyOf(fields, 2 * fields.length);
    }
    fields[3 * pieces] = offset;
    fields[3 * pieces + 1] = length;
    fields[3 * pieces + 2] = passCount;
    pieces++;
  }

  int pieces() {
    return pieces;
  }

  int offset(int piece) {
    return fields[3 * piece];
  }

  int length(int piece) {
    return fields[3 * piece + 1];
  }

  int passesIn(int piece) {
    return fields[3 * piece + 2];
  }
}
