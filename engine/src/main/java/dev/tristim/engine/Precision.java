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
  /**
   * Bakes the link into one table where that is cheaper and clips no input that the link would
   * carry, and is otherwise {@link #STANDARD}. {@link Transform#measureError} reports what that
   * costs.
   */
  DRAFT
}
