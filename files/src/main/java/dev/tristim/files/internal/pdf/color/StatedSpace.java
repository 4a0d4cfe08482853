package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.ColorSpace;
import java.util.List;
import org.apache.pdfbox.cos.COSBase;
import org.jspecify.annotations.Nullable;

/** A space as this package reads it. */
sealed interface StatedSpace extends Space
    permits DeviceSpace, SubstituteSpace, ProfileSpace, IndexedSpace, InkSpace, PatternSpace {
  /** Returns the object that states it. */
  COSBase stated();

  /** Returns the kind of values that it holds, or null if they are indices or tints. */
  default @Nullable ColorSpace model() {
    return null;
  }

  /** Returns whether it, or a part of it, is read as another space than the one stated. */
  default boolean isSubstituted() {
    return false;
  }

  @Override
  default float[] initial() {
    return clip(new float[components()]);
  }

  @Override
  default float[] range() {
    return Colors.unitRange(components());
  }

  @Override
  default boolean isPattern() {
    return false;
  }

  @Override
  default @Nullable StatedSpace base() {
    return null;
  }

  @Override
  default boolean isDeviceCmyk() {
    return false;
  }

  @Override
  default List<String> spots() {
    StatedSpace base = base();
    return base == null ? List.of() : base.spots();
  }

  /** Returns a copy of colours with each value at the nearest that is in range. */
  default float[] clip(float[] colors) {
    float[] range = range();
    float[] clipped = new float[colors.length];
    for (int first = 0; first < range.length / 2; first++) {
      float least = range[2 * first];
      float most = range[2 * first + 1];
      for (int i = first; i < colors.length; i += range.length / 2) {
        clipped[i] = colors[i] > most ? most : colors[i] > least ? colors[i] : least;
      }
    }
    return clipped;
  }
}
