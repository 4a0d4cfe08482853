package dev.tristim.files.internal.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A file or a block of bytes, of which any part can be read without the rest. */
public final class ByteSource {
  /** Opens a range that lies within the source. */
  public interface Ranges {
    InputStream open(long offset, long length);
  }

  private final long size;
  private final Ranges ranges;

  private ByteSource(long size, Ranges ranges) {
    this.size = size;
    this.ranges = ranges;
  }

  public static ByteSource of(SeekableByteChannel file) throws IOException {
    return new ByteSource(file.size(), (offset, length) -> new FileRange(file, offset, length));
  }

  public static ByteSource of(byte[] block) {
    return new ByteSource(
        block.length,
        (offset, length) -> new ByteArrayInputStream(block, (int) offset, (int) length));
  }

  public static ByteSource of(long size, Ranges ranges) {
    return new ByteSource(size, ranges);
  }

  /** Returns several sources as one. */
  public static ByteSource join(List<ByteSource> parts) {
    return new ByteSource(
        parts.stream().mapToLong(ByteSource::size).sum(),
        (offset, length) -> {
          List<InputStream> streams = new ArrayList<>();
          long start = 0;
          for (ByteSource part : parts) {
            long from = Math.max(0, offset - start);
            streams.add(part.range(from, offset + length - start - from));
            start += part.size;
          }
          return new SequenceInputStream(Collections.enumeration(streams));
        });
  }

  public long size() {
    return size;
  }

  /** Returns as much of a range as there is. */
  public InputStream range(long offset, long length) {
    long present = present(offset, length);
    return ranges.open(present == 0 ? 0 : offset, present);
  }

  /** Returns as much of a range as there is, as a source of its own. */
  public ByteSource part(long start, long count) {
    return new ByteSource(present(start, count), (offset, length) -> range(start + offset, length));
  }

  public boolean holds(long offset, long length) {
    return offset >= 0 && length >= 0 && length <= size - offset;
  }

  long present(long offset, long length) {
    return offset < 0 ? 0 : Math.max(0, Math.min(length, size - offset));
  }
}
