package dev.tristim.files.internal.pdf.image;

import dev.tristim.files.image.ImageException;
import dev.tristim.files.internal.io.ByteSource;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.jpx.JpxReader;
import dev.tristim.files.internal.pdf.cos.Streams;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;

/** Opens the samples of an image, whatever its filters. */
final class Codecs {
  private static final int CHUNK_BYTES = 1 << 20;

  private Codecs() {}

  /** Takes the number of components in the image's colour space, or 0 if it states none. */
  static Samples open(
      COSStream image, int components, boolean indexed, Workshop workshop, Memory memory) {
    Streams.Opened opened = workshop.streams().open(image);
    COSName codec = opened.codec();
    if (codec == null) {
      return new PlainSamples(
          opened.bytes(),
          stated(
              image,
              components,
              image.getInt(COSName.BITS_PER_COMPONENT, components == 0 ? 1 : Byte.SIZE)));
    }
    boolean bilevel = codec.equals(COSName.CCITTFAX_DECODE) || codec.equals(COSName.JBIG2_DECODE);
    try (InputStream bytes = opened.bytes()) {
      if (bilevel) {
        throw new ImageException(
            codec.getName() + " data is supported only in images of one component");
      } else if (codec.equals(COSName.DCT_DECODE)) {
        return JpegSamples.open(
            hold(bytes, memory), image, opened.parameters(), memory, workshop::notice);
      }
      JpxReader reader = JpxReader.open(hold(bytes, memory), memory, workshop.supervisor());
      if (indexed) {
        reader.expectIndices();
      } else if (components > 0) {
        reader.expectColors(components);
      }
      return new JpxSamples(reader, workshop::notice);
    } catch (IOException e) {
      return new Unreadable(
          stated(
              image,
              components,
              bilevel ? 1 : Math.clamp(image.getInt(COSName.BITS_PER_COMPONENT, Byte.SIZE), 1, 16)),
          e);
    }
  }

  private static Layout stated(COSStream image, int components, int bits) {
    return new Layout(
        image.getInt(COSName.WIDTH, 0),
        image.getInt(COSName.HEIGHT, 0),
        Math.max(1, components),
        bits);
  }

  /**
   * A codec goes back and forth in its data, and on a thread that must leave the document alone.
   */
  private static ByteSource hold(InputStream bytes, Memory memory) throws IOException {
    List<ByteSource> chunks = new ArrayList<>();
    for (byte[] chunk = bytes.readNBytes(CHUNK_BYTES);
        chunk.length > 0;
        chunk = bytes.readNBytes(CHUNK_BYTES)) {
      memory.take("the compressed data of an image", chunk.length);
      chunks.add(ByteSource.of(chunk));
    }
    return ByteSource.join(chunks);
  }
}
