package dev.tristim.files.internal.jpx;

import dev.tristim.files.internal.io.ByteSource;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Reads small pieces from anywhere in a source, through a buffer. */
final class Input {
  static final int BUFFER_BYTES = 2048;

  private final ByteSource source;
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private long start;
  private int filled;

  Input(ByteSource source) {
    this.source = source;
  }

  long size() {
    return source.size();
  }

  /** Returns the byte at an offset, or -1 past the end. */
  int u8(long at) throws IOException {
    if (at < start || at >= start + filled) {
      start = at;
      filled = source.range(at, buffer.length).readNBytes(buffer, 0, buffer.length);
    }
    return filled == 0 ? -1 : buffer[(int) (at - start)] & 0xff;
  }

  /** Returns the two bytes at an offset, or a negative number past the end. */
  int u16(long at) throws IOException {
    return u8(at) << 8 | u8(at + 1);
  }

  /** Returns the four bytes at an offset, or a negative number past the end. */
  long u32(long at) throws IOException {
    return (long) u16(at) << 16 | u16(at + 2);
  }

  /** Copies a range that lies within the source. */
  void copy(long at, byte[] to, int offset, int length) throws IOException {
    source.range(at, length).readNBytes(to, offset, length);
  }

  /** Returns the contents of a marker segment or a small box, as far as the source has them. */
  ByteBuffer fields(long at, int length) throws IOException {
    return ByteBuffer.wrap(source.range(at, length).readNBytes(length));
  }
}
