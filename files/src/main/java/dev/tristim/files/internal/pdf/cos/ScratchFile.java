package dev.tristim.files.internal.pdf.cos;

import dev.tristim.files.format.Scratch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.pdfbox.io.RandomAccess;
import org.apache.pdfbox.io.RandomAccessStreamCache;
import org.jspecify.annotations.Nullable;

/** Keeps new streams one after another in a file, which is opened only once they fill a buffer. */
final class ScratchFile implements RandomAccessStreamCache {
  static final int BUFFER_BYTES = 1 << 18;

  private final Scratch scratch;
  private final byte[] tail = new byte[BUFFER_BYTES];
  private int tailBytes;
  private long flushed;
  private @Nullable SeekableByteChannel channel;

  ScratchFile(Scratch scratch) {
    this.scratch = scratch;
  }

  @Override
  public RandomAccess createBuffer() {
    return new Buffer();
  }

  private void append(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      if (tailBytes == tail.length) {
        if (channel == null) {
          channel = scratch.open();
        }
        channel.position(flushed);
        for (ByteBuffer rest = ByteBuffer.wrap(tail); rest.hasRemaining(); ) {
          flushed += channel.write(rest);
        }
        tailBytes = 0;
      }
      int count = Math.min(length - done, tail.length - tailBytes);
      System.arraycopy(bytes, offset + done, tail, tailBytes, count);
      tailBytes += count;
      done += count;
    }
  }

  private int readAt(long at, byte[] into, int offset, int length) throws IOException {
    if (at >= flushed) {
      System.arraycopy(tail, (int) (at - flushed), into, offset, length);
      return length;
    }
    int count = (int) Math.min(Math.min(length, BUFFER_BYTES), flushed - at);
    return Objects.requireNonNull(channel).position(at).read(ByteBuffer.wrap(into, offset, count));
  }

  @Override
  public void close() throws IOException {
    if (channel != null) {
      channel.close();
    }
  }

  /** One stream's bytes. They lie in pieces if others were written meanwhile. */
  private final class Buffer extends Seekable implements RandomAccess {
    /** Where each piece starts in the stream, and how much further on that is in the file. */
    private final TreeMap<Long, Long> pieces = new TreeMap<>();

    private long shift = -1;

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes) throws IOException {
      write(bytes, 0, bytes.length);
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
      if (length + count > Integer.MAX_VALUE) {
        throw new IOException("a new stream is past the limit of 2 GB");
      }
      if (shift != flushed + tailBytes - length) {
        shift = flushed + tailBytes - length;
        pieces.put(length, shift);
      }
      append(bytes, offset, count);
      length += count;
    }

    @Override
    public void clear() {
      pieces.clear();
      shift = -1;
      length = 0;
      position = 0;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] into, int offset, int most) throws IOException {
      if (isEOF()) {
        return -1;
      }
      long end = Objects.requireNonNullElse(pieces.higherKey(position), length);
      long at = position + Objects.requireNonNull(pieces.floorEntry(position)).getValue();
      int count = readAt(at, into, offset, (int) Math.min(most, end - position));
      position += Math.max(0, count);
      return count;
    }
  }
}
