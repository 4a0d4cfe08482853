package dev.tristim.files.internal.jpeg;

import dev.tristim.engine.Notice;
import dev.tristim.files.image.ImageException;
import dev.tristim.files.internal.io.ByteSource;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.io.Rasters;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;

/**
 * The rows of a JPEG as grey, RGB or amounts of ink, decoded a little ahead of their reader.
 *
 * <p>An Adobe segment of our own tells libjpeg whether to undo YCbCr, which it does by the
 * arithmetic of {@link YCbCr}. The JDK undoes Adobe's inversion of inks.
 */
final class JpegRows implements AutoCloseable {
  private final JpegDecoder decoder;
  private final boolean lumaAndChroma;
  private final Memory memory;
  private final Memory working;
  private final Consumer<Notice> notices;
  private final Relay relay = new Relay();
  private final int rowBytes;

  /** The decoder's thread has these until it ends. */
  private final List<String> complaints = new ArrayList<>();

  private byte[] strip = new byte[0];
  private int position;
  private int rowsRead;

  JpegRows(JpegDecoder decoder, boolean lumaAndChroma, Memory memory, Consumer<Notice> notices) {
    this.decoder = decoder;
    this.lumaAndChroma = lumaAndChroma;
    this.memory = memory;
    this.notices = notices;
    working = memory.part();
    rowBytes = decoder.width() * decoder.components();
  }

  /**
   * The JDK takes any subsampled CMYK for YCCK, and refuses two channels, unless it is asked for
   * the whole raster.
   */
  private boolean streams() {
    return decoder.components() == 4
        ? lumaAndChroma || !decoder.isSubsampled()
        : decoder.components() != 2;
  }

  long bytesToDecode() {
    return decoder.nativeBytes() + (streams() ? 0 : (long) rowBytes * decoder.height());
  }

  byte[] read(int rows) throws IOException {
    if (rowsRead == 0) {
      start(rows);
    }
    byte[] result = next(rows * rowBytes);
    rowsRead += rows;
    if (rowsRead == decoder.height() && streams()) {
      relay.finish();
      working.close();
      decoder.checkAfter(complaints, memory, notices);
    }
    return result;
  }

  private void start(int rows) throws IOException {
    if (!streams()) {
      strip = decoder.decode(memory, notices);
      if (decoder.components() == 4) {
        invert(strip);
      }
      return;
    } else if ((long) decoder.width() * decoder.height() > Integer.MAX_VALUE - 2) {
      throw new ImageException(decoder.subject() + " is past the limit of 2 gigapixels");
    }
    decoder.checkBefore(memory);
    // One strip waits while the next is filled.
    working.reserve(decoder.subject(), decoder.nativeBytes() + 2.0 * rows * rowBytes);
    ByteSource stream =
        decoder.bareStream(
            List.of(ColorModel.adobeSegment(decoder.components(), lumaAndChroma)), working);
    relay.start(() -> JpegDecoder.run(stream, complaints, reader -> decode(reader, rows)));
  }

  static void invert(byte[] inks) {
    for (int i = 0; i < inks.length; i++) {
      inks[i] = (byte) ~inks[i];
    }
  }

  /** A strip of the size that was first asked for is handed on with no copy. */
  private byte[] next(int length) throws IOException {
    if (position == strip.length) {
      take();
    }
    if (position == 0 && strip.length == length) {
      position = length;
      return strip;
    }
    byte[] result = new byte[length];
    for (int done = 0; done < length; ) {
      if (position == strip.length) {
        take();
      }
      int step = Math.min(length - done, strip.length - position);
      System.arraycopy(strip, position, result, done, step);
      position += step;
      done += step;
    }
    return result;
  }

  private void take() throws IOException {
    try {
      strip = relay.take();
      position = 0;
    } catch (Relay.Ended e) {
      relay.finish();
      throw new ImageException("the pixel data is damaged: it ends early", e);
    }
  }

  private Raster decode(ImageReader reader, int rows) throws IOException {
    ImageReadParam settings = reader.getDefaultReadParam();
    settings.setDestination(new Destination(rows).asImage());
    // With the bands named, the JDK converts to no colour space.
    settings.setSourceBands(Rasters.bands(decoder.components()));
    return reader.read(0, settings).getRaster();
  }

  @Override
  public void close() {
    relay.close();
  }

  /** Gathers the scanlines of the last pass into strips. */
  private final class Destination extends Rasters.Hollow {
    private final int rows;
    private byte[] filling = new byte[0];
    private int pass;

    Destination(int rows) {
      super(decoder.width(), decoder.height(), decoder.components());
      this.rows = rows;
    }

    @Override
    public void setRect(int x, int y, Raster line) {
      relay.requireRunning();
      pass += y == 0 ? 1 : 0;
      if (pass != decoder.passes()) {
        return;
      } else if (y % rows == 0) {
        filling = new byte[Math.min(rows, height - y) * rowBytes];
      }
      int at = y % rows * rowBytes;
      System.arraycopy(Rasters.bytes(line), 0, filling, at, rowBytes);
      if (at + rowBytes == filling.length) {
        relay.put(filling);
      }
    }
  }
}
