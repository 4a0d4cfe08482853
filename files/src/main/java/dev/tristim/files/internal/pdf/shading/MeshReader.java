package dev.tristim.files.internal.pdf.shading;

import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.Streams.Opened;
import java.io.IOException;
import java.io.InputStream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;

/** Reads the flags, points and colours of a mesh (8.7.4.5.5). */
final class MeshReader implements AutoCloseable {
  private static final int MOST_RECORDS = 1 << 22;

  private final Source source;
  private final InputStream in;
  private final int coordinateBits;
  private final int componentBits;
  private final float[] decode;
  private long bits;
  private int held;
  private boolean ended;
  private int records;

  MeshReader(Source source) {
    this.source = source;
    coordinateBits = depth(COSName.BITS_PER_COORDINATE);
    componentBits = depth(COSName.BITS_PER_COMPONENT);
    decode = source.numbers(COSName.DECODE, 4 + 2 * source.stated().components());
    if (!(source.entries() instanceof COSStream stream)) {
      throw new PdfException("a mesh is no stream");
    }
    Opened opened = source.streams().open(stream);
    in = opened.bytes();
    if (opened.codec() != null) {
      close();
      throw new PdfException("a mesh has the filter " + opened.codec().getName());
    }
  }

  private int depth(COSName key) {
    int depth = source.entries().getInt(key);
    if (depth < 1 || depth > 32) {
      throw new PdfException("a mesh has no valid " + key.getName());
    }
    return depth;
  }

  int flag() {
    return (int) read(depth(COSName.BITS_PER_FLAG)) & 3;
  }

  Point point() {
    return new Point(share(coordinateBits), share(coordinateBits));
  }

  float[] color() {
    float[] numbers = new float[source.stated().components()];
    for (int i = 0; i < numbers.length; i++) {
      double share = share(componentBits);
      numbers[i] = (float) (decode[4 + 2 * i] * (1 - share) + decode[5 + 2 * i] * share);
    }
    return source.color(numbers);
  }

  /**
   * Skips the padding after a vertex or a patch, and returns whether all of that was there. Viewers
   * ignore bytes that are left over.
   */
  boolean endRecord() {
    held = 0;
    if (++records > MOST_RECORDS + 1) {
      throw new PdfException(
          "a mesh is past the limit of " + MOST_RECORDS + " vertices or patches");
    }
    if (records % 4096 == 0) {
      source.supervisor().checkpoint();
    }
    return !ended;
  }

  private double share(int depth) {
    return (double) read(depth) / ((1L << depth) - 1);
  }

  private long read(int depth) {
    try {
      for (; held < depth; held += 8) {
        int next = ended ? -1 : in.read();
        ended = next < 0;
        bits = bits << 8 | Math.max(0, next);
      }
    } catch (IOException e) {
      throw PdfException.of(e);
    }
    held -= depth;
    return (bits >> held) & ((1L << depth) - 1);
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw PdfException.of(e);
    }
  }
}
