package dev.tristim.files.internal.pdf.cos;

import java.io.IOException;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.io.RandomAccessReadView;

/** The position and length of bytes that PDFBox reads. Their owner closes what holds them. */
abstract class Seekable implements RandomAccessRead {
  long position;
  long length;

  @Override
  public final long getPosition() {
    return position;
  }

  @Override
  public final void seek(long to) throws IOException {
    if (to < 0) {
      throw new IOException("an offset is negative");
    }
    position = Math.min(to, length);
  }

  @Override
  public final long length() {
    return length;
  }

  @Override
  public final boolean isEOF() {
    return position >= length;
  }

  @Override
  public final RandomAccessReadView createView(long start, long count) {
    return new RandomAccessReadView(this, start, count);
  }

  @Override
  public final boolean isClosed() {
    return false;
  }

  @Override
  public final void close() {}
}
