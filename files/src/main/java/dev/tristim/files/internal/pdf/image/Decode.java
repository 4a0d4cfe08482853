package dev.tristim.files.internal.pdf.image;

import dev.tristim.files.internal.pdf.color.Space;
import org.apache.pdfbox.cos.COSArray;
import org.jspecify.annotations.Nullable;

/**
 * What the codes of an image stand for: its Decode array, within the range of its space (8.9.5.2).
 */
final class Decode {
  private final float[] ends;
  private final float[] range;
  private final int maxCode;
  private final boolean indexed;

  private Decode(float[] ends, float[] range, int maxCode, boolean indexed) {
    this.ends = ends;
    this.range = range;
    this.maxCode = maxCode;
    this.indexed = indexed;
  }

  /** Takes the image's array. One that is absent or too short gives way to the default. */
  static Decode of(@Nullable COSArray stated, Space space, Layout layout) {
    boolean indexed = space.base() != null;
    float[] usual = indexed ? new float[] {0, layout.maxCode()} : space.range();
    return new Decode(or(stated, usual), space.range(), layout.maxCode(), indexed);
  }

  /** Returns that of a space whose components run from 0 to 1. */
  static Decode ofUnits(@Nullable COSArray stated, Layout layout) {
    float[] range = new float[2 * layout.components()];
    for (int i = 1; i < range.length; i += 2) {
      range[i] = 1;
    }
    return new Decode(or(stated, range), range, layout.maxCode(), false);
  }

  /** Returns the one under which each code stands for itself. */
  static Decode ofIndices(Layout layout) {
    float[] range = {0, layout.maxCode()};
    return new Decode(range, range, layout.maxCode(), true);
  }

  private static float[] or(@Nullable COSArray stated, float[] usual) {
    return stated == null || stated.size() < usual.length ? usual : stated.toFloatArray();
  }

  float value(int component, int code) {
    double low = ends[2 * component];
    double value = low + code * (ends[2 * component + 1] - low) / maxCode;
    return (float)
        Math.max(
            range[2 * component],
            Math.min(range[2 * component + 1], indexed ? Math.rint(value) : value));
  }

  /** Returns how far along the range of a component a value lies, from 0 to 1. */
  static double share(float value, float[] range, int component) {
    double span = range[2 * component + 1] - range[2 * component];
    return span > 0 ? Math.max(0, Math.min(1, (value - range[2 * component]) / span)) : 0;
  }
}
