package dev.tristim.files.convert;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is to be done to a PDF, beside what is done to any file.
 *
 * @param intentGiven whether the link's intent overrides those that the file states
 * @param keptSpots the names that stay spot colours when the others are converted
 * @param overprintBlackUpTo the largest size in points at which black text is set to overprint
 * @param lossless whether converted JPEGs are stored without loss
 * @param page of the preview and the gamut map, from 1
 */
public record PdfOptions(
    boolean intentGiven,
    boolean convertSpots,
    List<String> keptSpots,
    @Nullable Double overprintBlackUpTo,
    boolean lossless,
    int page) {
  public static final PdfOptions DEFAULT = new PdfOptions(false, false, List.of(), null, false, 1);

  /** In points. */
  public static final int USUAL_OVERPRINT = 12;
}
