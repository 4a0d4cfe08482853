package dev.tristim.files.internal.pdf.shading;

import dev.tristim.files.internal.pdf.color.Rendering;
import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.color.Space;
import org.apache.pdfbox.cos.COSDictionary;
import org.jspecify.annotations.Nullable;

/** Converts shadings. One that is asked for twice in the same way is converted once. */
public interface Shadings {
  /**
   * A shading as it is to be painted.
   *
   * @param shading the very one that was given, if nothing changes. That one is never altered
   * @param space as it was stated
   * @param highestInk in percent, or NaN if it is not in inks
   */
  record Converted(COSDictionary shading, Space space, double highestInk) {}

  Converted convert(
      COSDictionary shading,
      @Nullable COSDictionary resources,
      Separator separator,
      Rendering rendering);
}
