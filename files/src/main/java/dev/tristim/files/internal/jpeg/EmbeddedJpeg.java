package dev.tristim.files.internal.jpeg;

import dev.tristim.engine.Notice;
import dev.tristim.files.internal.io.ByteSource;
import dev.tristim.files.internal.io.Memory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A JPEG stream in a PDF, whose dictionary says what the samples mean. They come as they are
 * stored, but for YCbCr, so Adobe's inversion of inks is not undone. Metadata is ignored, and
 * blocks that are lost are filled in with a warning, as viewers fill them.
 */
public final class EmbeddedJpeg implements AutoCloseable {
  private static final int HEIGHT_AT = 1;
  private static final int WIDTH_AT = 3;

  private final JpegDecoder decoder;
  private final Optional<Boolean> colorTransform;
  private final Memory memory;
  private final Consumer<Notice> notices;
  private @Nullable JpegRows rows;

  /** Reads the structure of a stream, given the size and the ColorTransform that the PDF states. */
  public EmbeddedJpeg(
      ByteSource stream,
      int width,
      int height,
      Optional<Boolean> colorTransform,
      Memory memory,
      Consumer<Notice> notices)
      throws IOException {
    decoder =
        new JpegDecoder(
            new byte[0], stream, frame -> withHeight(frame, width, height), true, memory);
    this.colorTransform = colorTransform;
    this.memory = memory;
    this.notices = notices;
  }

  /** A scanner writes the frame before it knows the height, which it leaves at 0 or too large. */
  private static Segment withHeight(Segment frame, int width, int height) {
    ByteBuffer data = frame.data();
    if (data.limit() >= WIDTH_AT + 2 && height > 0 && height <= Character.MAX_VALUE) {
      int own = data.getChar(HEIGHT_AT);
      if (own == 0 || (own > height && data.getChar(WIDTH_AT) == width)) {
        ByteBuffer copy = ByteBuffer.allocate(data.limit()).put(data.duplicate()).flip();
        return new Segment(frame.marker(), copy.putChar(HEIGHT_AT, (char) height));
      }
    }
    return frame;
  }

  public int width() {
    return decoder.width();
  }

  public int height() {
    return decoder.height();
  }

  public int components() {
    return decoder.components();
  }

  /** Returns the next rows. */
  public byte[] read(int count) throws IOException {
    if (rows == null) {
      rows =
          new JpegRows(
              decoder,
              ColorModel.isLumaAndChroma(decoder, colorTransform, notices),
              memory,
              notices);
    }
    byte[] strip = rows.read(count);
    if (components() == 4) {
      JpegRows.invert(strip);
    }
    return strip;
  }

  @Override
  public void close() {
    if (rows != null) {
      rows.close();
    }
  }
}
