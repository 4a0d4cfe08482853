package dev.tristim.files.image;

import dev.tristim.engine.Notice.Severity;
import dev.tristim.job.NoticeKind;

/** The warnings and notes of reading, converting and writing an image. */
public enum FileCode implements NoticeKind {
  /** The image names or describes its colour space, with no profile, and is taken at its word. */
  SOURCE_STATED(Severity.NOTE),
  /** The image says nothing of its colours, so the default or the assumed profile is used. */
  SOURCE_ASSUMED(Severity.NOTE),
  /** The file hints at a colour space other than the one that is used. */
  SOURCE_DOUBTFUL(Severity.COLOR_WARNING),
  /**
   * The image's profile is broken, missing or for other pixels, so its colours rest on an
   * assumption.
   */
  SOURCE_UNUSABLE(Severity.COLOR_WARNING),
  /** The image's profile is not used, since a LUT or a device link comes first. */
  SOURCE_UNUSED(Severity.NOTE),
  /**
   * The image's only profile is in its Exif or Photoshop data, and may be older than its pixels.
   */
  PROFILE_MISPLACED(Severity.COLOR_WARNING),
  /** A PDF's colour space lacks a part or has a wrong one, and is read as viewers read it. */
  COLOR_SPACE_DAMAGED(Severity.COLOR_WARNING),
  /** A spot colour is turned into process inks, by the recipe that the note gives. */
  SPOT_CONVERTED(Severity.NOTE),
  /** A spot colour that was to be converted stays, since it is mixed with one that is kept. */
  SPOT_NOT_CONVERTED(Severity.WARNING),
  /** The file has no spot colour of a name that was to be kept. */
  SPOT_NOT_FOUND(Severity.WARNING),
  /** The parts of a JPEG's profile are numbered wrongly, but the profile is whole. */
  PROFILE_PARTS(Severity.WARNING),
  /** The file leaves in doubt how its samples are stored: YCbCr, inverted inks or a scale. */
  ENCODING_GUESSED(Severity.COLOR_WARNING),
  /** The decoder complained of the pixel data. */
  PIXELS_DAMAGED(Severity.COLOR_WARNING),
  /** A JPEG has all its pixels, and among them bytes that belong to none. */
  BYTES_SKIPPED(Severity.WARNING),
  /** The data of an image in a PDF has another size than its dictionary states. */
  IMAGE_SIZE_DISAGREES(Severity.WARNING),
  /** An image in a PDF is kept but cannot be decoded, so the highest ink leaves it out. */
  INK_NOT_MEASURED(Severity.WARNING),
  /** The image states two resolutions, so its size in print is in doubt. */
  RESOLUTION_AMBIGUOUS(Severity.WARNING),
  /** Some float samples are not finite, or lie outside 0..1. */
  SAMPLES_OUT_OF_RANGE(Severity.COLOR_WARNING),
  /** The file does not say what its last channel is, so that is not taken as alpha. */
  CHANNEL_UNDECLARED(Severity.WARNING),
  /** Extra channels, such as spot plates, are copied unconverted. */
  CHANNELS_COPIED(Severity.NOTE),
  /** Layers, frames, pages, masks, paths, extra channels or their names are not in the output. */
  CONTENT_LEFT_OUT(Severity.WARNING),
  /** Some text, Exif, XMP or Photoshop data is damaged or too long, and is left out. */
  METADATA_DAMAGED(Severity.WARNING),
  /** Some metadata is not in the output. */
  METADATA_NOT_KEPT(Severity.NOTE),
  /** The output cannot hold alpha, so the image is laid over white. */
  ALPHA_FLATTENED(Severity.WARNING),
  /** Transparent pixels carry ink, which prints wherever alpha is ignored. */
  INK_UNDER_ALPHA(Severity.COLOR_WARNING),
  /** A preview or a gamut map that was asked for cannot be made. */
  PREVIEW_LEFT_OUT(Severity.WARNING),
  /** A preview or a gamut map of a PDF's page lacks an object, or does not show overprinting. */
  PREVIEW_INEXACT(Severity.WARNING),
  /** A PDF is damaged, and was read as far as it could be, so something may be missing. */
  PDF_REPAIRED(Severity.WARNING),
  /** A PDF's transparency is now blended in inks, which can shift its colours. */
  PDF_TRANSPARENCY(Severity.COLOR_WARNING),
  /** A PDF no longer claims to be PDF/X, PDF/A or the like, since that may have become false. */
  PDF_CLAIM_REMOVED(Severity.WARNING),
  /** A PDF's digital signature does not hold for the result. */
  PDF_SIGNATURE_BROKEN(Severity.WARNING),
  /** A PDF was encrypted without a password to open it, and the result is not encrypted. */
  PDF_DECRYPTED(Severity.WARNING),
  /**
   * A PDF is a portfolio or an XFA form, and the attachments that viewers show keep their colours.
   */
  PDF_ATTACHMENTS_KEPT(Severity.COLOR_WARNING),
  /** An option is for another kind of file, as --strip is with a PDF. */
  OPTION_IGNORED(Severity.WARNING),
  /** The output has no profile, since a device link gives none. */
  OUTPUT_UNTAGGED(Severity.COLOR_WARNING),
  /** A colour in a PDF has too few or too many numbers. */
  PDF_COLOR_MALFORMED(Severity.COLOR_WARNING),
  /**
   * An object of a PDF can no longer overprint as it did, as when a spot colour becomes process.
   */
  PDF_OVERPRINT_CHANGED(Severity.COLOR_WARNING),
  /** A PDF has a transfer function, which a RIP may apply to the new inks. */
  PDF_TRANSFER_KEPT(Severity.COLOR_WARNING),
  /** A gradient has edges or detail that its conversion softens, by over 3 % of an ink. */
  PDF_GRADIENT_SOFTENED(Severity.COLOR_WARNING),
  /** JPEG compression moves the inks, so some pixels break the ink rules. */
  INK_RULES_BROKEN(Severity.COLOR_WARNING),
  /**
   * Black prints in solid K, and shadows of this image that are not black print darker than that.
   */
  BLACK_LIGHTER_THAN_SHADOWS(Severity.COLOR_WARNING),
  /**
   * The ink rules move this image by over 0.7 ΔE2000 on average, or a colour that is neither dark
   * nor grey by over 1.5.
   */
  INK_RULES_COSTLY(Severity.COLOR_WARNING);

  private final Severity severity;

  FileCode(Severity severity) {
    this.severity = severity;
  }

  @Override
  public Severity severity() {
    return severity;
  }
}
