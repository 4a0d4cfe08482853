package dev.tristim.files.internal.jpeg;

import dev.tristim.engine.Notice;
import dev.tristim.files.image.FileCode;
import dev.tristim.files.image.ImageException;
import dev.tristim.files.internal.io.ByteSource;
import dev.tristim.files.internal.io.Cursor;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.io.Rasters;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a JPEG stream. The JDK's decoder is shown only the tables and the scans, so it reads no
 * profile.
 */
public final class JpegDecoder {
  /** libjpeg's buffers hold no more of each component. */
  private static final int ROWS_HELD = 48;

  private final List<Segment> segments = new ArrayList<>(List.of(HuffmanTable.STANDARD));
  private final Frame frame;
  private final Scans scans;

  /** Whether lost blocks are a warning, and not an error. */
  private final boolean forgiving;

  /** Whether the frame was corrected, so that codes may be left over. */
  private final boolean corrected;

  /** What counting the blocks found, once they have been counted. */
  private CodedBits.@Nullable Rest rest;

  /**
   * Reads the structure of a stream.
   *
   * @param tables a stream of tables that the other relies on, as in TIFF; or empty
   */
  public JpegDecoder(byte[] tables, byte[] stream) throws IOException {
    this(tables, ByteSource.of(stream), Segment.uncounted());
  }

  /** Holds the segments, and leaves the coded data where it is. */
  JpegDecoder(byte[] tables, ByteSource stream, Memory memory) throws IOException {
    this(tables, stream, UnaryOperator.identity(), false, memory);
  }

  /** Takes a way to correct the frame's segment. */
  JpegDecoder(
      byte[] tables,
      ByteSource stream,
      UnaryOperator<Segment> correction,
      boolean forgiving,
      Memory memory)
      throws IOException {
    this.forgiving = forgiving;
    segments.addAll(Segment.readAll(new Cursor(ByteSource.of(tables)), memory));
    Cursor in = new Cursor(stream);
    segments.addAll(Segment.readAll(in, memory));
    List<Segment> stored = List.copyOf(segments);
    segments.replaceAll(segment -> segment.isFrame() ? correction.apply(segment) : segment);
    corrected = !segments.equals(stored);
    frame = Frame.of(segments);
    scans = Scans.read(frame, in, forgiving, memory);
  }

  public int width() {
    return frame.width();
  }

  public int height() {
    return frame.height();
  }

  public int components() {
    return frame.components().size();
  }

  /** Returns the components' identifiers, one character each. */
  String componentIds() {
    return frame.components().stream()
        .map(one -> Character.toString(one.id()))
        .collect(Collectors.joining());
  }

  /** Returns whether the second component is sampled unlike the first, as only chroma is. */
  boolean isSubsampled() {
    return frame.components().stream()
            .limit(2)
            .map(one -> List.of(one.across(), one.down()))
            .distinct()
            .count()
        > 1;
  }

  List<Segment> segments() {
    return segments;
  }

  /** Returns how often the JDK's decoder goes over the rows. Only the last time counts. */
  int passes() {
    return scans.all().size();
  }

  /** Returns what libjpeg allocates outside the heap. */
  long nativeBytes() {
    // With several scans it holds every coefficient, in 16 bits, until the last.
    return (long) ROWS_HELD * width() * components() + (passes() > 1 ? 128 * frame.blocks() : 0);
  }

  /** Returns what to call the picture if it does not fit in memory. */
  String subject() {
    return "a %sJPEG of %d x %d pixels"
        .formatted(passes() > 1 ? "progressive " : "", width(), height());
  }

  /** Returns the stored components of every pixel, interleaved, or throws if any is missing. */
  public byte[] decode(Memory memory, Consumer<Notice> notices) throws IOException {
    checkBefore(memory);
    memory.take("a JPEG", width(), height(), components());
    List<String> complaints = new ArrayList<>();
    byte[] pixels;
    try (Memory scratch = memory.part()) {
      scratch.reserve(subject(), (double) nativeBytes());
      pixels =
          Rasters.bytes(
              run(
                  bareStream(List.of(), scratch),
                  complaints,
                  reader -> reader.readRaster(0, null)));
    }
    checkAfter(complaints, memory, notices);
    return pixels;
  }

  /** Refuses a stream that is likely to lack blocks, if it does, before any work is spent on it. */
  void checkBefore(Memory memory) throws IOException {
    // Under a byte a block is a blank picture or a false size, and is quickly counted.
    long coded = scans.all().stream().mapToLong(scan -> scan.data().size()).sum();
    if (!forgiving && (coded < frame.blocks() || !scans.closed())) {
      count(memory);
    }
  }

  /** Throws if the decoder made up any pixel, and reports its other complaints. */
  void checkAfter(List<String> complaints, Memory memory, Consumer<Notice> notices)
      throws IOException {
    if (!complaints.isEmpty() || !scans.closed()) {
      try {
        judge(count(memory), notices);
      } catch (ImageException e) {
        if (!forgiving) {
          throw e;
        }
        notices.accept(doubt("some are missing, and are filled in"));
      }
    }
    complaints.stream()
        .filter(complaint -> !complaint.contains("extraneous bytes"))
        .forEach(complaint -> notices.accept(doubt(complaint)));
    if (scans.coarse()) {
      notices.accept(doubt("its last scans are missing, so it lacks fine detail"));
    }
  }

  private CodedBits.Rest count(Memory memory) throws IOException {
    if (rest == null) {
      try (Memory scratch = memory.part()) {
        rest = ScanCheck.run(frame, segments, scans.all(), scratch);
      }
    }
    return rest;
  }

  /** Where the end marker is missing, other bytes are only what comes after the picture. */
  private void judge(CodedBits.Rest rest, Consumer<Notice> notices) throws ImageException {
    if (corrected) {
      return;
    } else if (rest == CodedBits.Rest.MORE_CODES && !scans.closed()) {
      throw new ImageException("the pixel data is cut short, and other data follows it");
    } else if (rest == CodedBits.Rest.MORE_CODES) {
      notices.accept(doubt("its codes do not end where its blocks do"));
    } else if (rest == CodedBits.Rest.STRAY_BYTES && scans.closed()) {
      notices.accept(
          FileCode.BYTES_SKIPPED.of(
              "its JPEG data has bytes that belong to no pixel, which are skipped"));
    }
  }

  private static Notice doubt(String reason) {
    return FileCode.PIXELS_DAMAGED.of("the pixels may be damaged (" + reason + ")");
  }

  /** One call of the JDK's decoder. */
  interface Call {
    Raster on(ImageReader reader) throws IOException;
  }

  static Raster run(ByteSource stream, List<String> complaints, Call call) throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName("jpeg").next();
    try (Cursor in = new Cursor(stream)) {
      reader.setInput(in, true, true);
      reader.addIIOReadWarningListener((_, complaint) -> complaints.add(complaint));
      return call.on(reader);
    } catch (IIOException | RuntimeException e) {
      throw new ImageException("the pixel data is damaged: " + e.getMessage(), e);
    } finally {
      reader.dispose();
    }
  }

  /** Returns the stream with the given metadata in place of its own. */
  ByteSource bareStream(List<Segment> metadata, Memory memory) throws IOException {
    List<ByteSource> stream = new ArrayList<>();
    List<ByteBuffer> parts = new ArrayList<>(List.of(Segment.encode(Segment.START_OF_IMAGE)));
    metadata.forEach(segment -> parts.add(segment.encode()));
    addTables(segments, parts);
    for (Scan scan : scans.all()) {
      addTables(scan.tables(), parts);
      parts.add(scan.header().encode());
      stream.add(ByteSource.of(Segment.join(parts, memory)));
      stream.add(scan.data());
      parts.clear();
    }
    stream.add(ByteSource.of(Segment.encode(Segment.END_OF_IMAGE).array()));
    return ByteSource.join(stream);
  }

  private void addTables(List<Segment> segments, List<ByteBuffer> parts) {
    segments.stream()
        .filter(segment -> !segment.isMetadata())
        .map(segment -> segment.isFrame() ? frame.withPlainIds(segment) : segment)
        .map(Segment::encode)
        .forEach(parts::add);
  }
}
