package dev.tristim.files.internal.pdf.color;

import java.util.SortedSet;
import org.apache.pdfbox.cos.COSBase;
import org.jspecify.annotations.Nullable;

/** Decides what becomes of the spaces that are neither palettes nor substitutes. */
interface Policy {
  /** Gives a policy what becomes of the spaces that another is built on. */
  @FunctionalInterface
  interface Inner {
    Recoloring of(StatedSpace space, Use use);
  }

  /** Takes a {@link DeviceSpace} or a {@link ProfileSpace}. */
  Recolored ofColors(StatedSpace space, Rendering rendering, Use use);

  Recolored ofInks(InkSpace space, Use use, Inner inner);

  @Nullable COSBase blendingSpace(StatedSpace stated);

  default boolean makesInks() {
    return false;
  }

  /** Returns whether spaces are written, and not only measured. */
  default boolean writes() {
    return true;
  }

  /** Returns the highest sum of process inks in percent, or zero for no limit. */
  default double inkLimit() {
    return 0;
  }

  default Policy forMasks() {
    return this;
  }

  /** Takes the names of all the document's spot colours. */
  default void finish(SortedSet<String> spots) {}

  default void close() {}
}
