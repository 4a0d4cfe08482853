package dev.tristim.files.internal.pdf.color;

import java.util.Arrays;
import java.util.List;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSString;
import org.jspecify.annotations.Nullable;

/**
 * A palette (8.6.6.3).
 *
 * @param palette a byte for each component of each entry
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and compared by its content.
record IndexedSpace(COSBase stated, StatedSpace base, byte[] palette) implements StatedSpace {
  static COSArray write(COSBase base, int entries, byte[] palette) {
    return new COSArray(
        List.of(COSName.INDEXED, base, COSInteger.get(entries - 1L), new COSString(palette, true)));
  }

  int entries() {
    return palette.length / base.components();
  }

  /** Returns the entry that a value selects. */
  int entry(float value) {
    return Math.clamp(Math.round(value), 0, entries() - 1);
  }

  /** Returns all entries, in the units of the base. */
  float[] colors() {
    return colors(0, entries());
  }

  @Override
  public float[] lookUp(float[] color) {
    return colors(entry(color[0]), 1);
  }

  private float[] colors(int first, int count) {
    float[] range = base.range();
    float[] colors = new float[count * base.components()];
    for (int i = 0; i < colors.length; i++) {
      int at = 2 * i % range.length;
      int value = palette[first * base.components() + i] & 0xff;
      colors[i] = range[at] + value * (range[at + 1] - range[at]) / 255;
    }
    return colors;
  }

  @Override
  public boolean isSubstituted() {
    return base.isSubstituted();
  }

  @Override
  public int components() {
    return 1;
  }

  @Override
  public float[] range() {
    return new float[] {0, entries() - 1};
  }

  @Override
  public String label() {
    return "Indexed " + base.label();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IndexedSpace that
        && base.equals(that.base)
        && Arrays.equals(palette, that.palette);
  }

  @Override
  public int hashCode() {
    return 31 * base.hashCode() + Arrays.hashCode(palette);
  }
}
