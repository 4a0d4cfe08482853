package dev.tristim.press.verify;

import org.jspecify.annotations.Nullable;

/**
 * One measure of a print.
 *
 * @param subject the ink or solid that it is of, or empty
 * @param value rounded to two decimals; absent if the chart has no patches for it
 * @param tolerance absent if it is only reported
 */
public record Check(
    Criterion criterion, String subject, @Nullable Double value, @Nullable Double tolerance) {

  /** What became of a check. */
  public enum Verdict {
    PASSED,
    FAILED,
    /** It has a value, but no tolerance. */
    REPORTED,
    NOT_CHECKED
  }

  public Verdict verdict() {
    if (value == null) {
      return Verdict.NOT_CHECKED;
    } else if (tolerance == null) {
      return Verdict.REPORTED;
    }
    return value <= tolerance ? Verdict.PASSED : Verdict.FAILED;
  }
}
