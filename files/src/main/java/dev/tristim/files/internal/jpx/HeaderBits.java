package dev.tristim.files.internal.jpx;

import java.io.IOException;

/** Reads the bits of packet headers, in which a byte that follows FF has only seven (B.10.1). */
final class HeaderBits {
  private final Input in;
  private long at;
  private int last;
  private int left;

  HeaderBits(Input in) {
    this.in = in;
  }

  void moveTo(long offset) {
    at = offset;
    last = 0;
    left = 0;
  }

  /** Returns the next bit. Past the end they are 0, which ends every code but a tag tree's. */
  int bit() throws IOException {
    if (left == 0) {
      left = last == 0xff ? 7 : 8;
      last = Math.max(0, in.u8(at++));
    }
    return last >> --left & 1;
  }

  int bits(int count) throws IOException {
    int value = 0;
    for (int i = 0; i < count; i++) {
      value = value << 1 | bit();
    }
    return value;
  }

  /** Returns the offset after the header, which is past the end if the header was cut short. */
  long end() {
    return last == 0xff ? at + 1 : at;
  }
}
