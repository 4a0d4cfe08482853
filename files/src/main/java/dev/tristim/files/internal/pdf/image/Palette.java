package dev.tristim.files.internal.pdf.image;

import dev.tristim.files.internal.pdf.color.Recoloring;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSString;

/** The converted colour of every code of an image with one component of up to 8 bits. */
final class Palette {
  /** JPEG decoders differ by a code or two, which a step between entries multiplies. */
  private static final int SMOOTH_STEP = 8;

  private final Recoloring recoloring;
  private final Layout entries;
  private final byte[] colors;

  Palette(Layout layout, Decode decode, Recoloring recoloring) {
    this.recoloring = recoloring;
    float[] values = new float[layout.maxCode() + 1];
    for (int code = 0; code < values.length; code++) {
      values[code] = decode.value(0, code);
    }
    entries = new Layout(values.length, 1, recoloring.components(), Byte.SIZE);
    colors = entries.round(recoloring.convert(values));
  }

  boolean isSmooth() {
    int step = entries.components();
    return IntStream.range(step, colors.length)
        .allMatch(
            at ->
                Math.abs(entries.get(colors, at) - entries.get(colors, at - step)) <= SMOOTH_STEP);
  }

  /** Returns the indexed space in which the codes need no Decode array. */
  COSArray space() {
    COSString table = new COSString(colors, true);
    return new COSArray(
        List.of(COSName.INDEXED, recoloring.space(), COSInteger.get(entries.width() - 1L), table));
  }

  /** Returns the sum of inks of the one code in an array. */
  double ink(float[] code) {
    float[] color = new float[entries.components()];
    for (int c = 0; c < color.length; c++) {
      color[c] = entries.get(colors, Math.round(code[0]) * color.length + c) / 255f;
    }
    return recoloring.ink(color);
  }
}
