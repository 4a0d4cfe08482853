package dev.tristim.press;

import dev.tristim.engine.Notice.Severity;
import dev.tristim.job.NoticeKind;

/** The warnings and notes of profiles, recipes and checks. */
public enum PressCode implements NoticeKind {
  /** Some patches of a print have no reference, or its chart has no patches for a tolerance. */
  PRINT_PARTLY_CHECKED(Severity.WARNING),
  /** The nearest recipe for a colour out of gamut has another hue. */
  MATCH_HUE_LOST(Severity.COLOR_WARNING),
  /** A match keeps to the ink limit of the profile's reverse table. */
  MATCH_INK_LIMIT_OWN(Severity.NOTE),
  /** A recipe has much ink, and no limit is known. */
  MATCH_INK_UNLIMITED(Severity.WARNING),
  /** Says whether colours were matched as absolute or as relative to the paper. */
  MATCH_INTENT_CHOSEN(Severity.NOTE),
  /** Colours under another light were adapted to D50, since the press has no spectra. */
  MATCH_LIGHT_ADAPTED(Severity.WARNING),
  /** Some colours have no recipe within the tolerance. */
  MATCH_NOT_PRINTABLE(Severity.WARNING),
  /** A patch is far from what its neighbours predict, and was left out. */
  PATCH_MISREAD(Severity.WARNING),
  /** The model misses held-out patches by a mean of over 1.5 CIEDE2000. */
  CHART_NOISY(Severity.COLOR_WARNING),
  /** A chart's solids are not cyan, magenta, yellow and black, as when its columns are mixed up. */
  SOLIDS_UNUSUAL(Severity.COLOR_WARNING),
  /** The ink limit is above the chart's highest total, so the shadows are extrapolated. */
  INK_BEYOND_CHART(Severity.COLOR_WARNING);

  private final Severity severity;

  PressCode(Severity severity) {
    this.severity = severity;
  }

  @Override
  public Severity severity() {
    return severity;
  }
}
