package dev.tristim.files.internal.pdf.image;

import dev.tristim.files.internal.pdf.color.Rendering;
import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.color.Space;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/** Converts images. One that is asked for twice in the same way is converted once. */
public interface Images {
  /**
   * An image as it is to be painted.
   *
   * @param stream the very one that was given, if nothing changes. That one is never altered
   * @param space as it was stated; null for a stencil mask
   * @param highestInk in percent, or NaN if it is not in inks
   * @param transparent whether it has a soft mask of its own, in the dictionary or in its data
   */
  record Converted(
      COSStream stream, @Nullable Space space, double highestInk, boolean transparent) {}

  /** Takes an image object, or an inline image as a stream with its abbreviations spelt out. */
  Converted convert(
      COSStream image, @Nullable COSDictionary resources, Separator separator, Rendering rendering);
}
