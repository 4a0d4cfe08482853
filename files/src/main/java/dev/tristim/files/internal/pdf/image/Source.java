package dev.tristim.files.internal.pdf.image;

import dev.tristim.files.image.FileCode;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.color.Space;
import dev.tristim.files.internal.pdf.cos.PdfException;
import java.io.IOException;
import java.util.Map;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/**
 * An open image, whose dictionary has been squared with its data.
 *
 * @param misstated whether the space is not the dictionary's, which does not fit the data
 */
record Source(COSStream stream, Samples samples, Space space, Decode decode, boolean misstated)
    implements AutoCloseable {
  static final COSName SMASK_IN_DATA = COSName.getPDFName("SMaskInData");

  private static final Map<Integer, COSName> DEVICE_SPACES =
      Map.of(1, COSName.DEVICEGRAY, 3, COSName.DEVICERGB, 4, COSName.DEVICECMYK);

  static Source open(
      COSStream image,
      @Nullable Space stated,
      @Nullable COSDictionary resources,
      Separator separator,
      Workshop workshop,
      Memory memory)
      throws IOException {
    if (stated != null && stated.isPattern()) {
      throw new PdfException("an image has a pattern colour space");
    }
    Samples samples =
        Codecs.open(
            image,
            stated == null ? 0 : stated.components(),
            stated != null && stated.base() != null,
            workshop,
            memory);
    Layout layout = samples.layout();
    if (stated != null && stated.components() == layout.components()) {
      return new Source(
          image,
          samples,
          stated,
          Decode.of(image.getCOSArray(COSName.DECODE), stated, layout),
          false);
    }
    if (samples instanceof JpxSamples jpx) {
      COSBase own = jpx.space(workshop);
      if (own != null) {
        Space space = separator.space(own, resources);
        return new Source(
            image, samples, space, Decode.of(jpx.decode(), space, layout), stated != null);
      }
    }
    COSName device = DEVICE_SPACES.get(layout.components());
    if (stated == null && samples instanceof Unreadable unreadable && layout.bits() > 1) {
      throw unreadable.cause();
    } else if (device == null || (samples instanceof PlainSamples && layout.bits() > 1)) {
      samples.close();
      throw new PdfException(
          stated == null
              ? "an image has no colour space"
              : "an image in %s has data of %d components"
                  .formatted(stated.label(), layout.components()));
    }
    workshop.notice(
        FileCode.ENCODING_GUESSED.of(
            "the colour space %s, so the data is taken as %s"
                .formatted(
                    stated == null
                        ? "is missing"
                        : stated.label() + " has the wrong number of components",
                    device.getName())));
    Space space = separator.space(device, resources);
    return new Source(
        image, samples, space, Decode.of(image.getCOSArray(COSName.DECODE), space, layout), true);
  }

  /**
   * Returns 1 if the data holds a soft mask, 2 if its colours are premultiplied too, and else 0.
   */
  static int alphaInData(COSStream image) {
    return image.getCOSStream(COSName.SMASK) == null ? image.getInt(SMASK_IN_DATA, 0) : 0;
  }

  Layout layout() {
    return samples.layout();
  }

  @Override
  public void close() throws IOException {
    samples.close();
  }
}
