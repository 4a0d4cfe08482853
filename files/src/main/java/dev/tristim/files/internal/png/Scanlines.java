package dev.tristim.files.internal.png;

import dev.tristim.files.image.ImageException;
import dev.tristim.files.internal.io.ByteSource;
import dev.tristim.files.internal.io.Cursor;
import dev.tristim.files.internal.io.RowFilters;
import java.io.IOException;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** The stored rows of a PNG: its IDAT chunks checked, inflated and unfiltered (PNG 9 and 10). */
final class Scanlines implements AutoCloseable {
  private final Cursor in;
  private final int step;
  private final Inflater inflater = new Inflater();
  private final byte[] input = new byte[1 << 15];
  private final byte[] filter = new byte[1];
  private Png.@Nullable Start chunk;
  private CRC32 crc = new CRC32();
  private long left;
  private byte[] row = new byte[0];
  private byte[] above = new byte[0];

  /** Takes the bytes of a stored pixel, rounded up. */
  Scanlines(ByteSource file, int step) throws IOException {
    this.step = step;
    in = new Cursor(file);
    in.pass(Long.BYTES);
    nextChunk();
  }

  /** Starts the image, or a pass of an interlaced one. */
  void start(int rowBytes) {
    row = new byte[rowBytes];
    above = new byte[rowBytes];
  }

  /** Returns the next row, in an array that must not be changed or kept. */
  byte[] next() throws IOException {
    byte[] free = above;
    above = row;
    row = free;
    inflate(filter);
    inflate(row);
    if (!RowFilters.undo(filter[0], row, above, step)) {
      throw damaged("a row has an unknown filter");
    }
    return row;
  }

  private void inflate(byte[] into) throws IOException {
    try {
      for (int done = 0; done < into.length; ) {
        int count = inflater.inflate(into, done, into.length - done);
        done += count;
        if (count == 0) {
          if (inflater.finished() || !inflater.needsInput() || chunk == null) {
            throw damaged("it ends early");
          }
          inflater.setInput(input, 0, readInput(chunk));
        }
      }
    } catch (DataFormatException e) {
      throw damaged(String.valueOf(e.getMessage()));
    }
  }

  private int readInput(Png.Start current) throws IOException {
    int count = (int) Math.min(left, input.length);
    in.readFully(input, 0, count);
    crc.update(input, 0, count);
    left -= count;
    if (left == 0) {
      current.verify(in, crc);
      nextChunk();
    }
    return count;
  }

  private void nextChunk() throws IOException {
    for (chunk = Png.Start.read(in); chunk != null; chunk = Png.Start.read(in)) {
      if (chunk.type().equals("IDAT")) {
        left = chunk.length();
        crc = chunk.newChecksum();
        return;
      }
      in.pass(chunk.length() + 4);
    }
  }

  /** Checks the chunks that are left. */
  void finish() throws IOException {
    while (chunk != null) {
      readInput(chunk);
    }
  }

  /** A wrong checksum, if there is one, says more. */
  private ImageException damaged(String reason) throws IOException {
    finish();
    return new ImageException("the pixel data is damaged: " + reason);
  }

  @Override
  public void close() {
    inflater.end();
  }
}
