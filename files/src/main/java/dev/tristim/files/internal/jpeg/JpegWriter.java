package dev.tristim.files.internal.jpeg;

import dev.tristim.engine.ColorSpace;
import dev.tristim.files.image.ExifData;
import dev.tristim.files.image.ImageException;
import dev.tristim.files.image.ImageHeader;
import dev.tristim.files.image.PhotoshopResource;
import dev.tristim.files.image.Placement;
import dev.tristim.files.image.Resolution;
import dev.tristim.files.image.StripWriter;
import dev.tristim.files.image.Tagging;
import dev.tristim.files.image.TextEntry;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.io.Rasters;
import dev.tristim.files.internal.metadata.Exif;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.ImageOutputStreamImpl;
import org.jspecify.annotations.Nullable;

/**
 * Writes grey, YCbCr or Adobe CMYK, with no subsampling. The JDK's encoder is given a bare raster,
 * which it stores as it is; that raster fetches each row as the encoder asks for it.
 */
public final class JpegWriter implements StripWriter {
  public static final int MAX_XMP_BYTES = Segment.Kind.XMP.capacity();
  public static final int MAX_EXIF_BYTES = Segment.Kind.EXIF.capacity();

  private static final int MAX_SIDE = 65500;
  private static final int STRIP_BYTES = 1 << 18;

  private final WritableByteChannel file;
  private final ImageHeader header;
  private final int quality;
  private final byte[] start;
  private final int stripBytes;
  private long written;
  private final Relay relay = new Relay();

  /** Starts a file, which another thread writes from first byte to last. */
  public JpegWriter(WritableByteChannel file, ImageHeader header, int quality, Memory memory)
      throws IOException {
    if (Math.max(header.width(), header.height()) > MAX_SIDE) {
      throw new ImageException("JPEG cannot hold more than " + MAX_SIDE + " pixels a side");
    } else if ((long) header.width() * header.height() > Integer.MAX_VALUE) {
      throw new ImageException("a JPEG is written only up to 2 gigapixels; write a TIFF");
    }
    this.file = file;
    this.header = header;
    this.quality = quality;
    List<ByteBuffer> parts = new ArrayList<>(List.of(Segment.encode(Segment.START_OF_IMAGE)));
    metadata(header).forEach(segment -> parts.add(segment.encode()));
    start = Segment.join(parts, memory);
    stripBytes =
        Math.clamp(STRIP_BYTES / header.bytesPerRow(), 1, header.height()) * header.bytesPerRow();
    // One strip is encoded, one waits and one is filled. libjpeg has a row of blocks.
    memory.reserve("a JPEG row", 3.0 * stripBytes + 16.0 * header.bytesPerRow());
    relay.start(this::encode);
  }

  private static List<Segment> metadata(ImageHeader header) throws IOException {
    List<Segment> segments = new ArrayList<>();
    Resolution resolution = header.placement().resolution();
    boolean cmyk = header.layout().space().equals(ColorSpace.CMYK);
    if (!cmyk) {
      segments.add(jfif(resolution));
    }
    ExifData exif = header.metadata().exif();
    if (!exif.isEmpty()
        || header.placement().orientation() != Placement.UPRIGHT
        || (resolution != null && (cmyk || !fitsJfif(resolution)))) {
      segments.add(Segment.Kind.EXIF.of(Exif.write(header.placement(), exif)));
    }
    byte[] xmp = header.metadata().xmp();
    if (xmp != null) {
      segments.add(Segment.Kind.XMP.of(xmp));
    }
    segments.addAll(
        Segment.Kind.PHOTOSHOP.split(PhotoshopResource.writeAll(header.metadata().resources())));
    for (TextEntry text : header.metadata().texts()) {
      segments.addAll(
          Segment.Kind.COMMENT.split(text.asComment().getBytes(StandardCharsets.UTF_8)));
    }
    if (header.tagging() instanceof Tagging.Embedded embedded) {
      segments.addAll(ProfileSegments.split(embedded.profile()));
    }
    if (cmyk) {
      // No transform: YCCK would leak one ink into another.
      segments.add(ColorModel.adobeSegment(4, false));
    }
    return segments;
  }

  /** A resolution that JFIF's whole numbers cannot state is left to Exif. */
  private static Segment jfif(@Nullable Resolution resolution) {
    ByteBuffer body = ByteBuffer.allocate(9).put((byte) 1).put((byte) 2);
    if (resolution != null && fitsJfif(resolution)) {
      body.put((byte) (resolution.absolute() ? 1 : 0));
      body.putChar((char) Math.round(resolution.x())).putChar((char) Math.round(resolution.y()));
    } else {
      body.put((byte) 0).putChar((char) 1).putChar((char) 1);
    }
    return Segment.Kind.JFIF.of(body.array());
  }

  private static boolean fitsJfif(Resolution resolution) {
    return isDensity(resolution.x()) && isDensity(resolution.y());
  }

  private static boolean isDensity(double value) {
    return value >= 1 && value <= 0xFFFF && Math.abs(value - Math.rint(value)) < 0.01;
  }

  @Override
  public void write(byte[] strip) throws IOException {
    written += strip.length;
    try {
      for (int at = 0; at < strip.length; at += stripBytes) {
        relay.put(Arrays.copyOfRange(strip, at, at + Math.min(stripBytes, strip.length - at)));
      }
    } catch (Relay.Ended e) {
      relay.finish();
      throw e;
    }
  }

  @Override
  public void finish() throws IOException {
    if (written < (long) header.bytesPerRow() * header.height()) {
      throw new IllegalStateException("the encoder still waits for rows");
    }
    relay.finish();
  }

  private void encode() throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    ImageWriteParam settings = writer.getDefaultWriteParam();
    settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    settings.setCompressionQuality(quality / 100f);
    try (ImageOutputStream out = new Sink()) {
      put(ByteBuffer.wrap(start));
      writer.setOutput(out);
      writer.write(null, new IIOImage(new Source(), null, null), settings);
    } finally {
      writer.dispose();
    }
  }

  @Override
  public void close() {
    relay.close();
  }

  private void put(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes);
    }
  }

  /** Passes on all but the encoder's own start marker, since the metadata has one before it. */
  private final class Sink extends ImageOutputStreamImpl {
    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      int marker = Math.clamp(2 - streamPos, 0, length);
      put(ByteBuffer.wrap(bytes, offset + marker, length - marker));
      streamPos += length;
    }

    @Override
    public int read() {
      return -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
      return -1;
    }
  }

  /** The encoder asks for each row in turn, as a child. */
  private final class Source extends Rasters.Hollow {
    private @Nullable Raster strip;
    private int top;

    Source() {
      super(header.width(), header.height(), header.layout().channels());
    }

    @Override
    public Raster createChild(int x, int y, int across, int down, int toX, int toY, int[] bands) {
      if (strip == null || y == top + strip.getHeight()) {
        byte[] pixels = relay.take();
        if (header.layout().space().equals(ColorSpace.RGB)) {
          YCbCr.fromRgb(pixels, 0, pixels.length);
        } else if (header.layout().space().equals(ColorSpace.CMYK)) {
          JpegRows.invert(pixels);
        }
        strip = Rasters.of(pixels, width, numBands);
        top = y;
      }
      return strip.createChild(x, y - top, across, down, toX, toY, null);
    }
  }
}
