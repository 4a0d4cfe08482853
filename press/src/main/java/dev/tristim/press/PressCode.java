package dev.tristim.press;

import dev.tristim.engine.Notice.Severity;
import dev.tristim.job.NoticeKind;

/** The warnings and notes of profiles, recipes and checks. */
public enum PressCode implements NoticeKind {
  /** Some patches of a print have no reference, or its chart has no patches for a tolerance. */
  PRINT_PARTLY_CHECKED(Severity.WARNING),
  /** A patch is far from what its neighbours predict, and was left out. */
  PATCH_MISREAD(Severity.WARNING),
  /** The model misses held-out patches by a mean of over 1.5 CIEDE2000. */
  CHART_NOISY(Severity.COLOR_WARNING),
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
