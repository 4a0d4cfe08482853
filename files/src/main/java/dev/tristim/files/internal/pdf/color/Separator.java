package dev.tristim.files.internal.pdf.color;

import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.jspecify.annotations.Nullable;

/**
 * Reads colour spaces, and decides what becomes of their colours. Equal questions get the same
 * object.
 */
public interface Separator {
  /**
   * Reads a space, or its name, with the named and the default spaces of a resource dictionary, if
   * there is one.
   */
  Space space(COSBase stated, @Nullable COSDictionary resources);

  Recoloring recoloring(Space space, Rendering rendering, Use use);

  /** Returns the space in which a transparency group is to blend, or null if its own stays. */
  @Nullable COSBase blendingSpace(Space stated);

  /** Returns whether colours become inks. */
  boolean makesInks();

  /**
   * Returns the separator for the content of soft masks, which turns colours into the DeviceGray of
   * their luminosity (11.5.3).
   */
  Separator forMasks();
}
