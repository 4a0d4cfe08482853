package dev.tristim.files.internal.pdf.image;

import dev.tristim.engine.ColorSpace;
import dev.tristim.files.image.Depth;
import dev.tristim.files.image.ImageHeader;
import dev.tristim.files.image.Placement;
import dev.tristim.files.image.StripWriter;
import dev.tristim.files.image.Tagging;
import dev.tristim.files.internal.io.ByteSource;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.jpeg.JpegWriter;
import dev.tristim.files.internal.pdf.cos.PdfException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;

/**
 * Fills a new image's stream with a JPEG. Inks are stored inverted under Adobe's segment, and a
 * Decode array turns them back, so they are right both on the page and when they are extracted.
 */
final class JpegOutput implements StripWriter {
  private static final Map<Integer, ColorSpace> SPACES =
      Map.of(1, ColorSpace.GRAY, 3, ColorSpace.RGB, 4, ColorSpace.CMYK);

  /** The encoder's thread writes here, since the document is not safe for two. */
  private final ByteArrayOutputStream encoded = new ByteArrayOutputStream();

  private final OutputStream out;
  private final JpegWriter writer;

  JpegOutput(COSStream stream, Layout layout, int quality, Memory memory) throws IOException {
    ColorSpace space = Objects.requireNonNull(SPACES.get(layout.components()));
    stream.setItem(COSName.FILTER, COSName.DCT_DECODE);
    if (space.equals(ColorSpace.CMYK)) {
      stream.setItem(COSName.DECODE, COSArray.ofCOSIntegers(List.of(1, 0, 1, 0, 1, 0, 1, 0)));
    }
    out = stream.createRawOutputStream();
    ImageHeader header =
        new ImageHeader(
            layout.width(),
            layout.height(),
            Depth.EIGHT.layout(space),
            new Tagging.Untagged(),
            Placement.DEFAULT);
    writer = new JpegWriter(Channels.newChannel(encoded), header, quality, memory);
  }

  static boolean holds(Layout layout) {
    return SPACES.containsKey(layout.components());
  }

  /** Opens a finished stream. Nothing else may use the document until its samples are closed. */
  static Samples reopen(COSStream stream, Memory memory) throws IOException {
    ByteSource data =
        ByteSource.of(
            stream.getLength(),
            (offset, length) -> {
              try (InputStream in = stream.createRawInputStream()) {
                in.skipNBytes(offset);
                return new ByteArrayInputStream(in.readNBytes((int) length));
              } catch (IOException e) {
                throw PdfException.of(e);
              }
            });
    return JpegSamples.open(data, stream, new COSDictionary(), memory, _ -> {});
  }

  @Override
  public void write(byte[] strip) throws IOException {
    writer.write(strip);
    drain();
  }

  private void drain() throws IOException {
    synchronized (encoded) {
      encoded.writeTo(out);
      encoded.reset();
    }
  }

  @Override
  public void finish() throws IOException {
    writer.finish();
    drain();
    out.close();
  }

  @Override
  public void close() {
    writer.close();
  }
}
