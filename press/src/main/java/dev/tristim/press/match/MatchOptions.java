package dev.tristim.press.match;

import dev.tristim.engine.Intent;
import dev.tristim.job.JobException;
import org.jspecify.annotations.Nullable;

/**
 * How recipes are to be found.
 *
 * @param intent absolute or relative colorimetric. If absent, measured colours are absolute and a
 *     device's are relative.
 * @param inkLimit in percent. Zero for what the press's own reverse table keeps to.
 * @param tolerance the largest CIEDE2000 of a colour that counts as printable
 * @param secondIlluminant under which to compare spectra as well. Empty for a default.
 */
public record MatchOptions(
    @Nullable Intent intent,
    double inkLimit,
    boolean keepHue,
    double tolerance,
    String secondIlluminant) {
  /** About the least difference that is seen side by side. */
  public static final double DEFAULT_TOLERANCE = 1;

  public static final MatchOptions DEFAULTS =
      new MatchOptions(null, 0, false, DEFAULT_TOLERANCE, "");

  /**
   * Checks the options.
   *
   * @throws JobException if one is out of range
   */
  public MatchOptions {
    if (intent == Intent.PERCEPTUAL || intent == Intent.SATURATION) {
      throw new JobException("a match is colorimetric, so its intent is absolute or relative");
    } else if (inkLimit != 0 && !(inkLimit >= 100 && Double.isFinite(inkLimit))) {
      throw new JobException("the ink limit is " + inkLimit + ", but must be 100 % or more");
    } else if (!(tolerance > 0 && tolerance <= 100)) {
      throw new JobException(
          "the tolerance is " + tolerance + ", but must be over 0 and at most 100");
    }
  }
}
