package dev.tristim.press.profile;

import dev.tristim.job.JobException;
import dev.tristim.press.separate.BlackGeneration;
import org.jspecify.annotations.Nullable;

/**
 * How a profile is to separate colours, and what it says of itself. The four numbers are in
 * percent, and apply only to CMYK.
 *
 * @param inkLimit if absent, 300, or the chart's highest total if that is less
 * @param blackStart how far on the way from the paper to the darkest grey black begins; 20 if
 *     absent
 * @param blackLimit the most black; 100 if absent
 * @param blackAmount from 0 for little black to 100 for much; 50 if absent
 * @param description if empty, the chart's name
 * @param spectral whether to write an iccMAX profile that also predicts spectra
 */
public record ProfileOptions(
    @Nullable Double inkLimit,
    @Nullable Double blackStart,
    @Nullable Double blackLimit,
    @Nullable Double blackAmount,
    String description,
    String copyright,
    Version version,
    boolean spectral) {

  /** Version 2, because PDF/X-1a, PDF/X-3 and some software take no other. */
  public static final ProfileOptions DEFAULTS =
      new ProfileOptions(null, null, null, null, "", "", Version.V2, false);

  private static final int MAX_TEXT = 1000;

  /** The version of ICC.1 to write. */
  public enum Version {
    V2,
    V4
  }

  /**
   * Checks the options.
   *
   * @throws JobException if one is out of its range
   */
  public ProfileOptions {
    require("ink limit", inkLimit, 100, 400);
    require("black start", blackStart, 0, 90);
    require("black limit", blackLimit, 0, 100);
    require("black amount", blackAmount, 0, 100);
    if (description.length() > MAX_TEXT || copyright.length() > MAX_TEXT) {
      throw new JobException(
          "the description and the copyright may each have " + MAX_TEXT + " characters");
    }
  }

  private static void require(String name, @Nullable Double percent, int least, int most) {
    if (percent != null && !(percent >= least && percent <= most)) {
      throw new JobException(
          "the %s must be from %d to %d percent, not %s".formatted(name, least, most, percent));
    }
  }

  boolean setsInks() {
    return inkLimit != null || blackStart != null || blackLimit != null || blackAmount != null;
  }

  BlackGeneration blackGeneration() {
    return new BlackGeneration(share(blackStart, 0.2), share(blackAmount, 0.5));
  }

  static double share(@Nullable Double percent, double otherwise) {
    return percent == null ? otherwise : percent / 100;
  }
}
