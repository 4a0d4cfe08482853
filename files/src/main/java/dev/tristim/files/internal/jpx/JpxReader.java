package dev.tristim.files.internal.jpx;

import dev.tristim.engine.Supervisor;
import dev.tristim.files.image.ImageException;
import dev.tristim.files.internal.io.ByteSource;
import dev.tristim.files.internal.io.Memory;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a JPEG 2000 image, as a JP2 or JPX file or as a bare codestream, from its first row to its
 * last. A pixel is its colours and then its opacity, if it has one. Samples are unsigned, have 8 or
 * 16 bits with the high byte first, and fill that range whatever depth the image stores.
 */
public final class JpxReader implements AutoCloseable {
  private record Decoding(Components components, Interleaver interleaver) {}

  private final Memory memory;
  private final Supervisor supervisor;
  private final Boxes boxes;
  private final Codestream stream;
  private Channels channels;
  private @Nullable Decoding decoding;
  private int rowsRead;

  private JpxReader(ByteSource source, Memory memory, Supervisor supervisor) throws IOException {
    this.memory = memory;
    this.supervisor = supervisor;
    boxes = new Boxes(source, memory, supervisor);
    stream = new Codestream(boxes.codestream(), memory, supervisor);
    channels = Channels.of(boxes, stream.grid(), 0, false);
  }

  /**
   * Reads the headers, and decodes nothing yet. What the reader takes from the memory, it gives
   * back when it is closed.
   *
   * @throws ImageException if the headers are damaged, or ask for more than Part 1
   */
  public static JpxReader open(ByteSource source, Memory memory, Supervisor supervisor)
      throws IOException {
    Memory own = memory.part();
    try {
      return new JpxReader(source, own, supervisor);
    } catch (IOException | RuntimeException e) {
      own.close();
      throw e;
    }
  }

  /**
   * Says, before the first read, how many colours the PDF's own colour space has. That settles
   * whether a last channel is a colour or opacity. If the image cannot have so many, {@link
   * #colorChannels} still differs afterwards.
   */
  public void expectColors(int count) throws ImageException {
    channels = Channels.of(boxes, stream.grid(), count, false);
  }

  /**
   * Says, before the first read, that the colour is an index into the PDF's own table. It then
   * keeps its number, and a palette of the image is not applied.
   */
  public void expectIndices() throws ImageException {
    channels = Channels.of(boxes, stream.grid(), 1, true);
  }

  public int width() {
    return stream.grid().pixels().width();
  }

  public int height() {
    return stream.grid().pixels().height();
  }

  public int colorChannels() {
    return channels.colors().size();
  }

  public boolean hasAlpha() {
    return channels.alpha() != null;
  }

  /** Tells whether the colours have been multiplied by the opacity. They are given as they are. */
  public boolean isPremultiplied() {
    return channels.premultiplied();
  }

  /** Returns the bits of each sample that {@link #read} gives: 8 or 16. */
  public int bits() {
    return 8 * channels.bytesPerSample();
  }

  /** Returns the bits that the image stores for its first colour, from 1 to 16. */
  public int storedBits() {
    return channels.colors().getFirst().depth();
  }

  public JpxSpace space() {
    int stated = boxes.color().colors();
    return stated == 0 || stated == colorChannels() ? boxes.color().space() : JpxSpace.UNKNOWN;
  }

  /** Returns the ICC profile that the image holds, if any. */
  public byte @Nullable [] profile() {
    return boxes.color().profile();
  }

  /** Returns the least and greatest L*, a* and b* of {@link JpxSpace#LAB}, like a Decode array. */
  public double[] labRanges() {
    return IntStream.range(0, 3)
        .mapToObj(c -> boxes.color().labRange(c, channels.colors().get(c).depth()))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /**
   * Tells whether data for the rows read so far was missing or wrong. They then lack detail, or are
   * mid-grey where there was no data at all.
   */
  public boolean isDamaged() {
    return decoding != null && decoding.components.isDamaged();
  }

  /** Returns the next rows. The caller accounts for the memory of the result. */
  public byte[] read(int rows) throws IOException {
    Objects.checkFromIndexSize(rowsRead, rows, height());
    if (decoding == null) {
      decoding =
          new Decoding(
              new Components(stream, memory, supervisor),
              new Interleaver(channels, stream.grid(), memory));
    }
    int rowBytes = Math.multiplyExact(width(), channels.all().size() * channels.bytesPerSample());
    byte[] pixels = new byte[Math.multiplyExact(rows, rowBytes)];
    for (int row = 0; row < rows; row++, rowsRead++) {
      decoding.interleaver.write(decoding.components.next(), width(), pixels, row * rowBytes);
    }
    return pixels;
  }

  @Override
  public void close() {
    memory.close();
  }
}
