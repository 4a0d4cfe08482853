package dev.tristim.files.internal.pdf.content;

import dev.tristim.files.internal.pdf.cos.PdfException;
import java.awt.geom.AffineTransform;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSBoolean;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.jspecify.annotations.Nullable;

/** Objects as they are written in a content stream. */
final class Spelling {
  private static final int DECIMALS = 10_000;

  private Spelling() {}

  static List<Object> parse(byte[] objects) {
    try {
      return new PDFStreamParser(objects).parse();
    } catch (IOException e) {
      throw new PdfException("its content is damaged", e);
    }
  }

  /** Writes a name, a number or a boolean, or an array or a dictionary of those. */
  static String of(@Nullable COSBase object) {
    return switch (object) {
      case COSName name -> name(name);
      case COSInteger integer -> Long.toString(integer.longValue());
      case COSNumber number -> new BigDecimal(Float.toString(number.floatValue())).toPlainString();
      case COSBoolean flag -> Boolean.toString(flag.getValue());
      case COSArray array ->
          IntStream.range(0, array.size())
              .mapToObj(i -> of(array.getObject(i)))
              .collect(Collectors.joining(" ", "[", "]"));
      case COSDictionary entries ->
          "<<"
              + entries.keySet().stream()
                  .map(key -> name(key) + " " + of(entries.getDictionaryObject(key)))
                  .collect(Collectors.joining(" "))
              + ">>";
      case null, default -> "null";
    };
  }

  private static String name(COSName name) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      name.writePDF(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString(StandardCharsets.ISO_8859_1);
  }

  /**
   * Returns a colour as it will be written. It is rounded down, so that inks stay within their
   * limit.
   */
  static float[] rounded(float[] values) {
    float[] rounded = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      rounded[i] = (float) (Math.floor(values[i] * (double) DECIMALS + 0.01) / DECIMALS);
      // Under overprinting, a trace of an ink differs from none.
      rounded[i] = rounded[i] == 0 && values[i] >= 0.2f / DECIMALS ? 1f / DECIMALS : rounded[i];
    }
    return rounded;
  }

  /** Writes each number with a space after it. */
  static String of(float[] values) {
    StringBuilder text = new StringBuilder();
    for (float value : values) {
      text.append(
              BigDecimal.valueOf(Math.round(value * (double) DECIMALS), 4)
                  .stripTrailingZeros()
                  .toPlainString())
          .append(' ');
    }
    return text.toString();
  }

  /** Returns the numbers of an array, with zero for anything else in it. */
  static float[] numbers(@Nullable COSArray array) {
    float[] values = new float[array == null ? 0 : array.size()];
    for (int i = 0; array != null && i < values.length; i++) {
      values[i] = array.getObject(i) instanceof COSNumber number ? number.floatValue() : 0;
    }
    return values;
  }

  static COSArray array(float[] values) {
    COSArray array = new COSArray();
    array.setFloatArray(values);
    return array;
  }

  static AffineTransform matrix(float @Nullable [] values) {
    return values != null && values.length == 6
        ? new AffineTransform(values)
        : new AffineTransform();
  }

  static AffineTransform matrixOf(COSDictionary object) {
    return matrix(numbers(object.getCOSArray(COSName.MATRIX)));
  }
}
