package dev.tristim.files.internal.pdf.image;

import dev.tristim.engine.Notice;
import dev.tristim.files.image.FileCode;
import dev.tristim.files.internal.jpx.JpxReader;
import dev.tristim.files.internal.jpx.JpxSpace;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.jspecify.annotations.Nullable;

/** The samples of JPXDecode (7.4.9). */
record JpxSamples(JpxReader reader, Consumer<Notice> notices) implements Samples {
  private static final float[] D50 = {0.9642f, 1, 0.8249f};

  @Override
  public Layout layout() {
    return new Layout(reader.width(), reader.height(), reader.colorChannels(), reader.bits());
  }

  @Override
  public int storedBits() {
    return reader.storedBits();
  }

  /** Returns the colour space that the data states, as a PDF would, if it states one. */
  @Nullable COSBase space(Workshop workshop) {
    return switch (reader.space()) {
      case SRGB -> workshop.srgb();
      case GRAY -> COSName.DEVICEGRAY;
      case CMYK -> COSName.DEVICECMYK;
      case ICC ->
          workshop.iccBased(Objects.requireNonNull(reader.profile()), reader.colorChannels());
      case LAB -> {
        COSDictionary lab = new COSDictionary();
        lab.setItem(COSName.WHITE_POINT, array(D50));
        lab.setItem(COSName.RANGE, array(Arrays.copyOfRange(labRanges(), 2, 6)));
        yield new COSArray(List.of(COSName.LAB, lab));
      }
      case UNSTATED, UNKNOWN -> null;
    };
  }

  /** Returns the Decode array that goes with {@link #space}. */
  @Nullable COSArray decode() {
    return reader.space() == JpxSpace.LAB ? array(labRanges()) : null;
  }

  private float[] labRanges() {
    double[] exact = reader.labRanges();
    float[] ranges = new float[exact.length];
    for (int i = 0; i < ranges.length; i++) {
      ranges[i] = (float) exact[i];
    }
    return ranges;
  }

  private static COSArray array(float[] numbers) {
    COSArray array = new COSArray();
    array.setFloatArray(numbers);
    return array;
  }

  @Override
  public Strip read(int rows) throws IOException {
    byte[] pixels = reader.read(rows);
    if (reader.isDamaged()) {
      notices.accept(
          FileCode.PIXELS_DAMAGED.of(
              "the JPEG 2000 data is damaged or cut short, so some pixels are grey or lack detail"));
    }
    if (!reader.hasAlpha()) {
      return new Strip(pixels, null, 0);
    }
    int count = rows * reader.width();
    int colorBytes = layout().pixelBytes();
    int alphaBytes = layout().sampleBytes();
    byte[] colors = new byte[count * colorBytes];
    byte[] alpha = new byte[count * alphaBytes];
    for (int i = 0, at = 0; i < count; i++, at += colorBytes + alphaBytes) {
      System.arraycopy(pixels, at, colors, i * colorBytes, colorBytes);
      System.arraycopy(pixels, at + colorBytes, alpha, i * alphaBytes, alphaBytes);
    }
    return new Strip(colors, alpha, 0);
  }

  @Override
  public void close() {
    reader.close();
  }
}
