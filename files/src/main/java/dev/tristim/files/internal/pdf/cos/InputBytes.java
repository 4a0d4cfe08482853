package dev.tristim.files.internal.pdf.cos;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;

/** The input as the parser reads it, from the start of its header, with a meter on its syntax. */
final class InputBytes extends Seekable {
  private final SeekableByteChannel channel;
  private final long origin;
  private final Meter meter;
  private final byte[] window = new byte[1 << 13];
  private long windowStart;
  private int windowBytes;

  InputBytes(SeekableByteChannel channel, long origin, Meter meter) throws IOException {
    this.channel = channel;
    this.origin = origin;
    this.meter = meter;
    length = channel.size() - origin;
  }

  @Override
  public int peek() throws IOException {
    if (position < windowStart || position >= windowStart + windowBytes) {
      if (isEOF()) {
        return -1;
      }
      // The parser often steps back a little.
      windowStart = Math.max(0, position - 64);
      windowBytes = 0;
      while (windowStart + windowBytes <= position) {
        windowBytes +=
            fetch(windowStart + windowBytes, window, windowBytes, window.length - windowBytes);
      }
    }
    return Byte.toUnsignedInt(window[(int) (position - windowStart)]);
  }

  @Override
  public int read() throws IOException {
    int next = peek();
    if (next >= 0) {
      position++;
      meter.count(next);
    }
    return next;
  }

  @Override
  public int read(byte[] into, int offset, int most) throws IOException {
    if (isEOF()) {
      return -1;
    }
    int count;
    if (position >= windowStart && position + most <= windowStart + windowBytes) {
      System.arraycopy(window, (int) (position - windowStart), into, offset, most);
      count = most;
    } else {
      count = fetch(position, into, offset, Math.min(most, ScratchFile.BUFFER_BYTES));
      meter.pass(count);
    }
    position += count;
    return count;
  }

  private int fetch(long at, byte[] into, int offset, int most) throws IOException {
    int count = channel.position(origin + at).read(ByteBuffer.wrap(into, offset, most));
    if (count < 0) {
      throw new PdfException("the file became shorter while it was read");
    }
    return count;
  }
}
