package dev.tristim.engine;

/** How closely a transform follows the arithmetic of its profiles. */
public enum Precision {
  /**
   * The tuned path. Against {@link #REFERENCE}: within 1 code at 8 bits, and within 0.0002 of full
   * scale at 16 bits and in float for 99.9 % of colours.
   */
  STANDARD,
  /** Every stage as written, in double precision. */
  REFERENCE,
  /** May trade accuracy for speed. {@link Transform#measureError} reports what that costs. */
  DRAFT
}
