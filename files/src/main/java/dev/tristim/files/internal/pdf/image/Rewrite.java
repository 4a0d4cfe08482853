package dev.tristim.files.internal.pdf.image;

import dev.tristim.files.image.FileCode;
import dev.tristim.files.image.StripWriter;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.Recoloring;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/**
 * Converts the pixels of an image into a new stream, a strip at a time, with the masks that they
 * imply.
 */
final class Rewrite implements AutoCloseable {
  /** Strips that are sent before the first is awaited, to keep a remote converter busy. */
  private static final int AHEAD = 2;

  private static final List<COSName> OUTDATED =
      List.of(
          COSName.FILTER,
          COSName.DECODE_PARMS,
          COSName.DP,
          COSName.DL,
          COSName.DECODE,
          Source.SMASK_IN_DATA,
          Matte.KEY);

  private final Source source;
  private final Levels levels;
  private final float[] range;
  private final Recoloring recoloring;
  private final @Nullable Opacity blended;
  private final Workshop workshop;
  private final Memory memory;
  private final Layout from;
  private final Layout to;
  private final COSStream stream;
  private final List<StripWriter> outputs = new ArrayList<>();
  private @Nullable StripWriter stencil;
  private @Nullable StripWriter softMask;

  /**
   * Prepares to convert.
   *
   * @param range of the space that the levels are in
   * @param blended the soft mask with which the colours were blended, if it has a matte
   */
  Rewrite(
      Source source,
      Levels levels,
      float[] range,
      Recoloring recoloring,
      @Nullable Opacity blended,
      Workshop workshop,
      Memory memory) {
    this.source = source;
    this.levels = levels;
    this.range = range;
    this.recoloring = recoloring;
    this.blended = blended;
    this.workshop = workshop;
    this.memory = memory;
    from = source.layout();
    to = from.with(recoloring.components(), Byte.SIZE * from.sampleBytes());
    stream = workshop.streams().createRaw(source.stream());
    OUTDATED.forEach(stream::removeItem);
    stream.setItem(COSName.COLORSPACE, recoloring.space());
    describe(stream, to);
  }

  private static void describe(COSStream image, Layout layout) {
    image.setInt(COSName.WIDTH, layout.width());
    image.setInt(COSName.HEIGHT, layout.height());
    image.setInt(COSName.BITS_PER_COMPONENT, layout.bits());
  }

  Result run(boolean preferJpeg) throws IOException {
    if (from.width() != source.stream().getInt(COSName.WIDTH)
        || from.height() != source.stream().getInt(COSName.HEIGHT)) {
      workshop.notice(
          FileCode.IMAGE_SIZE_DISAGREES.of(
              "the data has %d x %d pixels, which is not the stated size; all of them are kept"
                  .formatted(from.width(), from.height())));
    }
    levels.layout().reserve(4 + AHEAD, memory);
    to.reserve(2 + AHEAD, memory);
    boolean jpeg = preferJpeg && JpegOutput.holds(to);
    StripWriter out =
        opened(
            jpeg
                ? new JpegOutput(stream, to, workshop.jpegQuality(), memory)
                : new FlateOutput(stream, to));
    InkGauge gauge =
        InkGauge.applies(recoloring)
            ? new InkGauge(
                to, Decode.ofUnits(stream.getCOSArray(COSName.DECODE), to), recoloring::ink, memory)
            : null;
    Queue<Integer> missing = new ArrayDeque<>();
    boolean cutShort = false;
    try (Pixels converter = new Pixels(levels.layout(), to, range, recoloring, workshop, memory)) {
      for (int top = 0; top < from.height() || !missing.isEmpty(); ) {
        workshop.supervisor().checkpoint();
        if (top < from.height() && missing.size() < AHEAD) {
          int rows = from.stripRows(top);
          Samples.Strip strip = source.samples().read(rows);
          top += rows;
          if (strip.missing() > 0 && !cutShort) {
            cutShort = true;
            workshop.missing(strip.missing() + (long) (from.height() - top) * from.width(), from);
          }
          converter.send(prepare(strip, rows));
          missing.add(strip.missing());
        } else {
          byte[] strip = converter.receive();
          whiten(strip, missing.remove());
          if (gauge != null && !jpeg) {
            gauge.add(strip, strip.length / to.pixelBytes());
          }
          out.write(strip);
        }
      }
    }
    for (StripWriter output : outputs) {
      output.finish();
    }
    if (gauge != null && jpeg) {
      // Compression raises the ink at edges.
      try (Samples written = JpegOutput.reopen(stream, memory)) {
        gauge.addAll(written, workshop.supervisor());
      }
    }
    return new Result(stream, gauge == null ? Double.NaN : gauge.highest());
  }

  /** Writes the masks of a strip, and returns its colours as the converter takes them. */
  private byte[] prepare(Samples.Strip strip, int rows) throws IOException {

    COSArray key = source.stream().getCOSArray(COSName.MASK);
    if (key != null && key.size() >= 2 * from.components()) {
      stencil = stencil != null ? stencil : mask(COSName.MASK, from.with(1, 1));
      stencil.write(new ColorKey(source.samples(), key.toFloatArray()).stencil(strip.colors()));
    } else if (key != null) {
      stream.removeItem(COSName.MASK);
    }
    byte[] samples = levels.apply(strip.colors());
    byte[] alpha = strip.alpha();
    int inData = alpha == null ? 0 : Source.alphaInData(source.stream());
    if (alpha != null && inData > 0) {
      softMask = softMask != null ? softMask : mask(COSName.SMASK, to.with(1, to.bits()));
      softMask.write(alpha);
    }
    if (alpha != null && inData == 2) {
      new Matte(levels.layout(), range, Matte.inData(source.stream()))
          .undo(samples, Opacity.of(alpha, to.with(1, to.bits())));
    } else if (blended != null) {
      new Matte(levels.layout(), range, Objects.requireNonNull(Matte.of(source.stream())))
          .undo(samples, blended.read(rows));
    }
    return samples;
  }

  private StripWriter mask(COSName kind, Layout layout) throws IOException {
    COSStream mask = workshop.streams().createRaw(new COSDictionary());
    mask.setItem(COSName.TYPE, COSName.XOBJECT);
    mask.setItem(COSName.SUBTYPE, COSName.IMAGE);
    describe(mask, layout);
    if (kind.equals(COSName.MASK)) {
      mask.setBoolean(COSName.IMAGE_MASK, true);
    } else {
      mask.setItem(COSName.COLORSPACE, COSName.DEVICEGRAY);
      mask.setItem(COSName.INTERPOLATE, stream.getDictionaryObject(COSName.INTERPOLATE));
    }
    stream.setItem(kind, mask);
    return opened(new FlateOutput(mask, layout));
  }

  private StripWriter opened(StripWriter output) {
    outputs.add(output);
    return output;
  }

  /** Viewers differ over pixels that have no data. White is the one choice that prints nothing. */
  private void whiten(byte[] strip, int pixels) {
    boolean inks = recoloring.ink(new float[to.components()]) == 0;
    Arrays.fill(
        strip, strip.length - pixels * to.pixelBytes(), strip.length, (byte) (inks ? 0 : 0xFF));
  }

  @Override
  public void close() {
    outputs.forEach(StripWriter::close);
  }
}
