package dev.tristim.engine.internal.support;

import static dev.tristim.engine.internal.support.Gravity.COLOR_WARNING;
import static dev.tristim.engine.internal.support.Gravity.NOTE;
import static dev.tristim.engine.internal.support.Gravity.WARNING;

/** The kinds of finding that the engine reports. Programs rely on their names and severities. */
public enum EngineCode {
  // ICC profiles.

  /** A size or an offset in the file is wrong, but the data can be read. */
  FILE_LAYOUT_ODD(WARNING),
  /** The ID in the profile's header is not that of its bytes. */
  PROFILE_ID_MISMATCH(WARNING),
  /** The header's version or class is not valid, so the rules that apply were guessed. */
  HEADER_GUESSED(COLOR_WARNING),
  /** A field that the colour does not depend on is not valid, and is ignored. */
  FIELD_IGNORED(WARNING),
  /** A tag cannot be read. A link that needs it fails, and others are not affected. */
  TAG_BROKEN(WARNING),
  /** A tag that holds no colour data occurs twice, and the first is used. */
  TAG_DUPLICATED(WARNING),
  /** The colour data can be read in two ways, and other software may take the other. */
  FILE_AMBIGUOUS(COLOR_WARNING),
  /** The profile has no media white point, which matters only to absolute intent. */
  MEDIA_WHITE_MISSING(WARNING),
  /** The link needs the medium's white, which is unknown, so it is assumed or estimated. */
  MEDIA_WHITE_ASSUMED(COLOR_WARNING),
  /** A colorant is slightly negative, as is usual for wide gamuts such as Display P3. */
  COLORANT_NEGATIVE(NOTE),
  /** A colorant is below -0.1, which no display or common working space needs. */
  COLORANT_VERY_NEGATIVE(COLOR_WARNING),
  /** A curve jumps, turns back or has invalid parameters. */
  CURVE_UNSOUND(COLOR_WARNING),
  /** A transform holds an unknown processing element, and is not used. */
  ELEMENT_UNKNOWN(COLOR_WARNING),
  /** The profile has no transform for the intent, so another is used. */
  INTENT_FALLBACK(COLOR_WARNING),
  /** The profile's spectra cannot be used, so its colorimetric values are. */
  SPECTRA_UNUSED(COLOR_WARNING),
  /** A reflection model acts on values that it was not made for. */
  BRDF_UNSOUND(COLOR_WARNING),
  /** An encoding's range is not 0..1, so integers and floats mean different colours. */
  ENCODING_RANGE_ODD(COLOR_WARNING),

  // LUT files and other text.

  /** The text is read as Windows-1252, so names may be misspelt. */
  TEXT_NOT_UTF8(WARNING),
  /** Commas in numbers are read as decimal points. */
  DECIMAL_COMMAS(NOTE),
  /** Metadata passes a limit, and some is left out. */
  METADATA_LEFT_OUT(WARNING),
  /** A CLF file's signature does not verify, so its content may have been changed. */
  SIGNATURE_INVALID(COLOR_WARNING),
  /** A CLF file's version or namespace is unknown, and is read as a known one. */
  LUT_VERSION_UNKNOWN(COLOR_WARNING),
  /** A CLF node has parameters for only some channels, so the others take the defaults. */
  LUT_PARAMETER_ODD(COLOR_WARNING),
  /** A table's entries that are NaN or infinite are replaced. */
  LUT_ENTRY_NOT_FINITE(COLOR_WARNING),
  /** A table seems to hold integer codes, but 1 is taken as full scale. */
  LUT_SCALE_DOUBTFUL(COLOR_WARNING),
  /** A LUT file takes or gives Lab or XYZ here, but may be meant for RGB. */
  LUT_SPACE_DOUBTFUL(COLOR_WARNING),

  // Links.

  /** An option has no effect on this link. */
  OPTION_UNUSED(NOTE),
  /** No calculator reads an environment variable, so its name may be wrong. */
  VARIABLE_UNREAD(COLOR_WARNING),
  /** Values pass between illuminants or observers with no sound conversion. */
  CONDITIONS_MISMATCH(COLOR_WARNING),
  /** The spectral bands miss part of the illuminant's light. */
  ILLUMINANT_UNDERSAMPLED(COLOR_WARNING),
  /** Luminance is matched, but a profile states none, or only a nominal one. */
  LUMINANCE_ASSUMED(COLOR_WARNING),
  /** HDR values reach an SDR step with no tone mapping. */
  HDR_NOT_MAPPED(COLOR_WARNING),
  /** A black point cannot be found, so compensation takes it as zero. */
  BLACK_POINT_UNKNOWN(COLOR_WARNING),
  /** Two steps share no multiplex channel. */
  MULTIPLEX_UNCONNECTED(COLOR_WARNING),
  /** Values or tints outside a range are clipped to it. */
  VALUES_CLIPPED(COLOR_WARNING),
  /** The formulas give NaN for some colours, which is written as 0. */
  RESULT_UNDEFINED(COLOR_WARNING),
  /** The profiles print white with visible ink. */
  WHITE_HAS_INK(COLOR_WARNING),
  /** An ink rule does not fit the input, and has no effect. */
  INK_RULE_UNUSED(NOTE),
  /** An ink rule cannot keep the colour, or has to assume what the inks look like. */
  INK_RULE_APPROXIMATE(COLOR_WARNING),
  /** Two ink rules contradict each other, so one gives way. */
  INK_RULES_CONFLICT(WARNING),
  /** The ink rules move some colour that is neither dark nor grey by over 1.5 ΔE2000. */
  INK_RULES_SHIFT(COLOR_WARNING),
  /** The profile holds only solids, so a tint is interpolated. */
  TINT_ESTIMATED(COLOR_WARNING),
  /** A named colour lacks the values to compare, so it is never the nearest. */
  NAME_NOT_SEARCHED(COLOR_WARNING),

  // Pixel formats and exported files.

  /** The output format has no room for the input's alpha or extra channels. */
  CHANNELS_DROPPED(WARNING),
  /** A format puts alpha first but has none, so it may not be that of the pixels. */
  ALPHA_MISSING(COLOR_WARNING),
  /** The exported file clips values that the link carries. */
  EXPORT_CLIPPED(COLOR_WARNING),
  /** The exported file cannot say that its values are not RGB. */
  EXPORT_SPACE_LOST(WARNING),
  /** The exported file holds the step from solid K exactly only for 8-bit input. */
  EXPORT_STEP_BLENDED(WARNING),

  // What stands for other findings.

  /** Notes past the first 100 messages are left out. */
  MORE_NOTES(NOTE),
  /** Messages past the first 100 are left out, none of them about colour. */
  MORE_WARNINGS(WARNING),
  /** Messages past the first 100 are left out, and some say that the colour may be wrong. */
  MORE_COLOR_WARNINGS(COLOR_WARNING),
  /** A warning of a profile description that this library did not make. */
  UNCLASSIFIED(COLOR_WARNING);

  private final Gravity severity;

  EngineCode(Gravity severity) {
    this.severity = severity;
  }

  public Gravity severity() {
    return severity;
  }
}
