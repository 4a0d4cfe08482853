package dev.tristim.files.internal.pdf.image;

import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.color.Space;
import dev.tristim.files.internal.pdf.color.Use;
import dev.tristim.files.internal.pdf.cos.Streams;
import dev.tristim.job.JobContext;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.UnaryOperator;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/** Makes small pictures of images, with their masks, and never holds more of one than a strip. */
public final class Miniatures {
  private static final int BATCH_PIXELS = 1 << 14;

  /** Says how the colours of a space look, as a function from any number of them to RGB. */
  public interface Looks {
    UnaryOperator<float[]> of(Space space, Use use);
  }

  private final Workshop workshop;

  public Miniatures(Streams streams, JobContext context) {
    workshop = new Workshop(streams, context, true, 0);
  }

  /** Returns an image's soft mask or its stencil mask, if it has either. */
  public static @Nullable COSStream maskOf(COSStream image) {
    COSStream soft = image.getCOSStream(COSName.SMASK);
    return soft != null ? soft : image.getCOSStream(COSName.MASK);
  }

  /** Fills a picture with black where a stencil mask paints, and leaves the rest clear. */
  public void drawStencil(COSStream stencil, BufferedImage picture, Memory memory)
      throws IOException {
    try (Memory part = memory.part();
        Mask mask = new Mask(stencil, true, picture, part)) {
      for (int y = 0; y < picture.getHeight(); y++) {
        float[] row = mask.next();
        for (int x = 0; x < row.length; x++) {
          picture.setRGB(x, y, level(row[x]) << 24);
        }
      }
    }
  }

  /** Fills a picture with any other image. */
  public void draw(
      COSStream image,
      @Nullable COSDictionary resources,
      Separator separator,
      Looks looks,
      BufferedImage picture,
      Memory memory)
      throws IOException {
    COSBase stated = image.getDictionaryObject(COSName.COLORSPACE);
    COSStream masking = maskOf(image);
    try (Memory part = memory.part();
        Source source =
            Source.open(
                image,
                stated == null ? null : separator.space(stated, resources),
                resources,
                separator,
                workshop,
                part);
        Samples samples = readable(source.samples(), image, part);
        Mask mask =
            masking == null
                ? null
                : new Mask(masking, image.getCOSStream(COSName.SMASK) == null, picture, part)) {
      part.reserve(
          "a preview",
          32.0 * (BATCH_PIXELS + picture.getWidth()) * (source.layout().components() + 3));
      UnaryOperator<float[]> toRgb =
          looks.of(source.space(), samples.storedBits() == 1 ? Use.LINE_ART : Use.IMAGE);
      float[] palette = palette(source, toRgb, part);
      COSArray ranges = image.getCOSArray(COSName.MASK);
      ColorKey key =
          ranges == null || ranges.size() < 2 * source.layout().components()
              ? null
              : new ColorKey(samples, ranges.toFloatArray());
      Resampler rows =
          new Resampler(
              samples,
              palette,
              key,
              picture.getWidth(),
              picture.getHeight(),
              workshop.supervisor(),
              part);
      fill(picture, rows, mask, source, palette == null ? toRgb : null);
    }
  }

  /** Indices cannot be averaged, and a few greys are quicker to convert than their pixels. */
  private static float @Nullable [] palette(
      Source source, UnaryOperator<float[]> toRgb, Memory memory) throws IOException {
    Layout layout = source.layout();
    if (source.space().base() == null
        && (layout.pixelBytes() > 1 || Matte.of(source.stream()) != null)) {
      return null;
    }
    memory.reserve("a preview", 32.0 * layout.maxCode());
    float[] values = new float[layout.maxCode() + 1];
    for (int code = 0; code < values.length; code++) {
      values[code] = source.decode().value(0, code);
    }
    return toRgb.apply(values);
  }

  /** Takes no function if the rows are RGB already. */
  private static void fill(
      BufferedImage picture,
      Resampler rows,
      @Nullable Mask mask,
      Source source,
      @Nullable UnaryOperator<float[]> toRgb)
      throws IOException {
    int width = picture.getWidth();
    int count = rows.channels();
    int inData = Source.alphaInData(source.stream());
    boolean ownOpacity = inData > 0 || source.stream().getCOSArray(COSName.MASK) != null;
    float[] matte = inData == 2 ? new float[count] : Matte.of(source.stream());
    int batch = Math.ceilDiv(BATCH_PIXELS, width);
    for (int top = 0; top < picture.getHeight(); top += batch) {
      int lines = Math.min(batch, picture.getHeight() - top);
      float[] values = new float[lines * width * count];
      int[] pixels = new int[lines * width];
      for (int at = 0; at < pixels.length; ) {
        float[] row = rows.next();
        float[] opacities = mask == null ? null : mask.next();
        for (int x = 0; x < width; x++, at++) {
          float alpha =
              opacities != null ? opacities[x] : ownOpacity ? row[x * (count + 1) + count] : 1;
          pixels[at] = level(alpha) << 24;
          for (int c = 0; c < count; c++) {
            float value = row[x * (count + 1) + c];
            if (toRgb != null) {
              value = between(source.decode(), c, value);
              value =
                  matte == null || c >= matte.length || alpha <= 0
                      ? value
                      : matte[c] + (value - matte[c]) / alpha;
            }
            values[at * count + c] = value;
          }
        }
      }
      float[] rgb = toRgb == null ? values : toRgb.apply(values);
      for (int i = 0; i < pixels.length; i++) {
        pixels[i] |= level(rgb[3 * i]) << 16 | level(rgb[3 * i + 1]) << 8 | level(rgb[3 * i + 2]);
      }
      picture.getRaster().setDataElements(0, top, width, lines, pixels);
    }
  }

  /** Returns the value of a mean of codes. */
  private static float between(Decode decode, int component, float code) {
    int below = (int) code;
    float low = decode.value(component, below);
    return low + (code - (float) below) * (decode.value(component, below + 1) - low);
  }

  private static int level(float share) {
    return Math.clamp(Math.round(255 * share), 0, 255);
  }

  /**
   * Conversion never needs the pixels of a fax, so only here does PDFBox decode them, all at once.
   */
  private Samples readable(Samples samples, COSStream image, Memory memory) throws IOException {
    if (!(samples instanceof Unreadable)) {
      return samples;
    }
    Streams.Opened opened = workshop.streams().open(image);
    try (InputStream bytes = opened.bytes()) {
      if (COSName.JBIG2_DECODE.equals(opened.codec())) {
        throw new IOException("a JBIG2 image cannot be decoded");
      } else if (!COSName.CCITTFAX_DECODE.equals(opened.codec())) {
        return samples;
      }
      double columns = Math.abs((double) opened.parameters().getInt(COSName.COLUMNS, 1728));
      double rows =
          Math.max(opened.parameters().getInt(COSName.ROWS, 0), samples.layout().height());
      memory.reserve(
          "a fax image",
          2.0 * (double) bytes.transferTo(OutputStream.nullOutputStream())
              + (rows / 2 + 16) * (columns + 8));
      return new PlainSamples(image.createInputStream(), samples.layout());
    }
  }

  /** The opacities that a soft mask or a stencil gives to the rows of a picture. */
  private final class Mask implements AutoCloseable {
    private final Samples samples;
    private final Resampler rows;
    private final Decode decode;
    private final boolean stencil;

    Mask(COSStream mask, boolean stencil, BufferedImage picture, Memory memory) throws IOException {
      this.stencil = stencil;
      samples = readable(Codecs.open(mask, stencil ? 0 : 1, false, workshop, memory), mask, memory);
      decode =
          Decode.ofUnits(
              mask.getCOSArray(COSName.DECODE), samples.layout().with(1, samples.layout().bits()));
      rows =
          new Resampler(
              samples,
              null,
              null,
              picture.getWidth(),
              picture.getHeight(),
              workshop.supervisor(),
              memory);
    }

    float[] next() throws IOException {
      float[] row = rows.next();
      float[] opacities = new float[row.length / (rows.channels() + 1)];
      for (int x = 0; x < opacities.length; x++) {
        float value = between(decode, 0, row[x * (rows.channels() + 1)]);
        opacities[x] = stencil ? 1 - value : value;
      }
      return opacities;
    }

    @Override
    public void close() throws IOException {
      samples.close();
    }
  }
}
