package dev.tristim.files.internal.pdf.content;

import dev.tristim.files.internal.pdf.color.Rendering;
import dev.tristim.files.internal.pdf.color.Space;
import dev.tristim.files.internal.pdf.color.Use;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.jspecify.annotations.Nullable;

/**
 * The colour for filling or for stroking.
 *
 * @param stated what the input has set
 * @param written what the output has set, which may lag behind until something is painted
 * @param settled the conditions under which the one is known to give the other, if any
 * @param ink the sum of inks that is written, if it is settled
 * @param pattern what the pattern paints, if one is set. Its colours are final
 */
record Brush(
    Setting<Space> stated,
    Setting<COSBase> written,
    @Nullable Conditions settled,
    double ink,
    @Nullable Facts pattern) {

  /** All that a colour's conversion depends on. */
  record Conditions(Rendering rendering, Use use, boolean asOverprintedBlack) {}

  /** Stands for a written colour that nothing may rely on. */
  static final Setting<COSBase> UNKNOWN = Setting.of(COSName.NONE);

  static Brush initial(Space gray) {
    return new Brush(
        Setting.of(gray, 0), Setting.of(COSName.DEVICEGRAY, 0), null, Double.NaN, null);
  }

  /**
   * Returns this for content that is painted in whatever colour its user has, and must leave that
   * alone.
   */
  Brush borrowed() {
    return new Brush(stated, UNKNOWN, null, Double.NaN, new Facts());
  }
}
