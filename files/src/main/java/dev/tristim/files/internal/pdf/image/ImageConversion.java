package dev.tristim.files.internal.pdf.image;

import dev.tristim.files.image.FileCode;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.Recoloring;
import dev.tristim.files.internal.pdf.color.Rendering;
import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.color.Space;
import dev.tristim.files.internal.pdf.color.Use;
import dev.tristim.files.internal.pdf.cos.PdfException;
import java.io.IOException;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.jspecify.annotations.Nullable;

/**
 * Converts one image in the cheapest way that serves: by its space, by a palette or by its pixels.
 */
final class ImageConversion {
  private final Source source;
  private final COSStream image;
  private final Layout layout;
  private final Separator separator;
  private final Rendering rendering;
  private final Workshop workshop;
  private final Memory memory;
  private final Recoloring recoloring;

  ImageConversion(
      Source source, Separator separator, Rendering rendering, Workshop workshop, Memory memory) {
    this.source = source;
    this.separator = separator;
    this.rendering = rendering;
    this.workshop = workshop;
    this.memory = memory;
    image = source.stream();
    layout = source.layout();
    recoloring = recoloring(source.space());
  }

  private Recoloring recoloring(Space space) {
    return separator.recoloring(
        space, rendering, source.samples().storedBits() == 1 ? Use.LINE_ART : Use.IMAGE);
  }

  Recoloring recoloring() {
    return recoloring;
  }

  Result run() throws IOException {
    if (recoloring.keepsAll() && !source.misstated()) {
      return new Result(null, keptInk(source.decode(), recoloring::ink));
    }
    Space base = source.space().base();
    // A matte is a colour of the base of an indexed space.
    boolean keepsMatte = recoloring.keepsAll() || (recoloring.keepsValues() && base == null);
    COSStream mask =
        keepsMatte || Matte.of(image) == null ? null : image.getCOSStream(COSName.SMASK);
    Result result = mask == null ? convert() : convertBlended(mask);
    COSStream stream = Objects.requireNonNull(result.stream());
    if (mask != null) {
      COSStream copy = workshop.streams().copy(mask);
      copy.removeItem(Matte.KEY);
      stream.setItem(COSName.SMASK, copy);
    }
    workshop.renewMetadata(stream, memory);
    return result;
  }

  private Result convert() throws IOException {
    if (recoloring.keepsValues()) {
      return new Result(copyIn(recoloring.space()), keptInk(source.decode(), recoloring::ink));
    }
    boolean jpeg = source.samples() instanceof JpegSamples;
    if (layout.components() == 1
        && layout.bits() <= Byte.SIZE
        && !(source.samples() instanceof JpxSamples)) {
      Palette palette = new Palette(layout, source.decode(), recoloring);
      if (!jpeg || palette.isSmooth()) {
        COSStream copy = copyIn(palette.space());
        copy.removeItem(COSName.DECODE);
        return new Result(copy, keptInk(Decode.ofIndices(layout), palette::ink));
      }
    }
    return rewrite(source.space(), null);
  }

  private Result convertBlended(COSStream mask) throws IOException {
    try (Samples alpha = Codecs.open(mask, 1, false, workshop, memory)) {
      if (alpha.storedBits() == 1) {
        return convert(); // Each pixel is hidden, or has its own colour.
      }
      return rewrite(
          Objects.requireNonNullElse(source.space().base(), source.space()),
          new Opacity(
              alpha, mask.getCOSArray(COSName.DECODE), layout, workshop.supervisor(), memory));
    }
  }

  private COSStream copyIn(COSBase space) {
    COSStream copy = workshop.streams().copy(image);
    copy.setItem(COSName.COLORSPACE, space);
    if (source.samples() instanceof JpxSamples jpx && !image.containsKey(COSName.COLORSPACE)) {
      copy.setItem(COSName.DECODE, jpx.decode()); // The stated one did not count.
    }
    return copy;
  }

  /** Takes the image's space, or the base that its palette's colours are in. */
  private Result rewrite(Space space, @Nullable Opacity blended) throws IOException {
    boolean wide = blended != null || Source.alphaInData(image) == 2;
    Levels levels =
        space.equals(source.space())
            ? Levels.of(layout, source.decode(), space.range(), wide, memory)
            : Levels.ofPalette(layout, source.decode(), palette(), space.components(), memory);
    // The values of a soft mask are opacities, in which the noise of JPEG would show.
    boolean jpeg =
        source.samples() instanceof JpegSamples
            && !workshop.lossless()
            && !separator.equals(separator.forMasks());
    try (Rewrite rewrite =
        new Rewrite(source, levels, space.range(), recoloring(space), blended, workshop, memory)) {
      return rewrite.run(jpeg);
    }
  }

  private byte[] palette() {
    COSArray indexed = image.getCOSArray(COSName.COLORSPACE);
    return switch (indexed == null || indexed.size() < 4 ? null : indexed.getObject(3)) {
      case COSString string -> string.getBytes();
      case COSStream stream -> workshop.streams().read(stream, memory);
      case null, default ->
          throw new PdfException("an indexed image with a matte has no palette of its own");
    };
  }

  /** Data that stays need not be readable. Its ink is then its palette's highest, or is unknown. */
  private double keptInk(Decode decode, ToDoubleFunction<float[]> ink) throws IOException {
    if (!InkGauge.applies(recoloring)) {
      return Double.NaN;
    }
    InkGauge gauge = new InkGauge(layout, decode, ink, memory);
    try {
      layout.reserve(2, memory);
      gauge.addAll(source.samples(), workshop.supervisor());
      return gauge.highest();
    } catch (IOException e) {
      if (layout.components() == 1) {
        return gauge.possible();
      }
      workshop.notice(
          FileCode.INK_NOT_MEASURED.of("the ink is not measured, since " + e.getMessage()));
      return Double.NaN;
    }
  }
}
