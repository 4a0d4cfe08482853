package dev.tristim.files.internal.png;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.PixelLayout;
import dev.tristim.files.image.ExifData;
import dev.tristim.files.image.ImageHeader;
import dev.tristim.files.image.Placement;
import dev.tristim.files.image.Resolution;
import dev.tristim.files.image.StripWriter;
import dev.tristim.files.image.Tagging;
import dev.tristim.files.image.TextEntry;
import dev.tristim.files.internal.io.RowFilters;
import dev.tristim.files.internal.metadata.Exif;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes grey or RGB, with or without straight alpha, a strip at a time. */
public final class PngWriter implements StripWriter {
  private static final int PAETH_FILTER = 4;
  private static final int COMPRESSION_LEVEL = 4;

  private final ImageHeader header;
  private final DataOutputStream out;
  private final ByteArrayOutputStream compressed = new ByteArrayOutputStream();
  private final Deflater deflater = new Deflater(COMPRESSION_LEVEL);
  private final DeflaterOutputStream pixels =
      new DeflaterOutputStream(compressed, deflater, 1 << 16);
  private byte[] above;

  /** Starts a file. */
  public PngWriter(WritableByteChannel file, ImageHeader header) throws IOException {
    this.header = header;
    above = new byte[header.bytesPerRow()];
    out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
    Png.writeSignature(out);
    writeHeader();
    if (header.tagging() instanceof Tagging.Embedded embedded) {
      writeProfile(embedded.profile());
    }
    writePlacement(header.placement());
    byte[] xmp = header.metadata().xmp();
    if (xmp != null) {
      PngText.write(out, PngText.XMP_KEYWORD, xmp);
    }
    for (TextEntry text : header.metadata().texts()) {
      PngText.write(out, text.keyword(), text.text().getBytes(StandardCharsets.UTF_8));
    }
  }

  private void writeHeader() throws IOException {
    PixelLayout layout = header.layout();
    int type =
        (layout.space().equals(ColorSpace.RGB) ? Png.COLOR_FLAG : 0)
            | (layout.hasAlpha() ? Png.ALPHA_FLAG : 0);
    ByteBuffer ihdr = ByteBuffer.allocate(13).putInt(header.width()).putInt(header.height());
    Png.writeChunk(out, "IHDR", ihdr.put((byte) header.depth().bits()).put((byte) type).array());
  }

  private void writeProfile(byte[] profile) throws IOException {
    byte[] cicp = CodePoints.forHdr(profile).orElse(null);
    if (cicp != null) {
      Png.writeChunk(out, "cICP", cicp);
    }
    ByteArrayOutputStream iccp = new ByteArrayOutputStream();
    iccp.writeBytes("ICC profile\0\0".getBytes(StandardCharsets.ISO_8859_1));
    try (OutputStream deflated = new DeflaterOutputStream(iccp)) {
      deflated.write(profile);
    }
    Png.writeChunk(out, "iCCP", iccp.toByteArray());
  }

  private void writePlacement(Placement placement) throws IOException {
    Resolution resolution = placement.resolution();
    if (resolution != null) {
      double scale = resolution.absolute() ? 1 / Resolution.METRES_PER_INCH : 100;
      ByteBuffer phys =
          ByteBuffer.allocate(9)
              .putInt((int) Math.round(resolution.x() * scale))
              .putInt((int) Math.round(resolution.y() * scale))
              .put((byte) (resolution.absolute() ? 1 : 0));
      Png.writeChunk(out, "pHYs", phys.array());
    }
    ExifData exif = header.metadata().exif();
    if (placement.orientation() != Placement.UPRIGHT || !exif.isEmpty()) {
      Png.writeChunk(out, "eXIf", Exif.write(placement, exif));
    }
  }

  @Override
  public void write(byte[] strip) throws IOException {
    int step = header.layout().bytesPerPixel();
    byte[] filtered = new byte[1 + above.length];
    filtered[0] = PAETH_FILTER;
    for (int start = 0; start < strip.length; start += above.length) {
      byte[] row = Arrays.copyOfRange(strip, start, start + above.length);
      for (int i = 0; i < row.length; i++) {
        int left = i < step ? 0 : row[i - step] & 0xFF;
        int corner = i < step ? 0 : above[i - step] & 0xFF;
        filtered[1 + i] = (byte) (row[i] - RowFilters.paeth(left, above[i] & 0xFF, corner));
      }
      pixels.write(filtered);
      above = row;
    }
    writeCompressed();
  }

  private void writeCompressed() throws IOException {
    if (compressed.size() > 0) {
      Png.writeChunk(out, "IDAT", compressed.toByteArray());
      compressed.reset();
    }
  }

  @Override
  public void finish() throws IOException {
    pixels.finish();
    writeCompressed();
    Png.writeChunk(out, "IEND", new byte[0]);
    out.flush();
  }

  @Override
  public void close() {
    deflater.end();
  }
}
