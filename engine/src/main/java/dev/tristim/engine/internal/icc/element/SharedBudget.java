package dev.tristim.engine.internal.icc.element;

import dev.tristim.engine.internal.support.Errors;

/**
 * What the tags that are read for one purpose have cost together. Any number of tags, and of named
 * colours, can share one small and costly transform, so a limit for each is not enough.
 */
public final class SharedBudget {
  /** A link that looks for black points reads up to three tags of a profile. */
  private static final int MAX_PERCENT = 300;

  private double percent;

  /** Counts work as a share of what one tag may do of that kind. */
  void spend(double share) {
    percent += 100 * share;
    Errors.checkLimit(
        (long) percent,
        MAX_PERCENT,
        "per cent of the work allowed for one tag, in all the tags read,");
  }

  /** Returns whether the tags have cost as much as one may, so that optional work should end. */
  public boolean isHigh() {
    return percent >= 100;
  }

  /** Returns whether a tag was refused for the sake of the total, and so may well be sound. */
  public boolean isExhausted() {
    return (long) percent > MAX_PERCENT;
  }
}
