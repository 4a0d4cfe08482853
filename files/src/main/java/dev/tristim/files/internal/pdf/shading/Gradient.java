package dev.tristim.files.internal.pdf.shading;

import java.util.function.Predicate;
import org.apache.pdfbox.cos.COSDictionary;

/** What one type of shading paints. */
interface Gradient {
  /**
   * Shows batches of colours that stand for all it paints, until the visitor says no.
   *
   * @return whether the visitor said yes to all
   */
  boolean allColors(Predicate<float[]> visitor);

  /** Returns a new shading with these colours converted, and its other entries as they were. */
  COSDictionary converted(Conversion conversion);
}
