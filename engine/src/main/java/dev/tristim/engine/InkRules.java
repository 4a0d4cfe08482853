package dev.tristim.engine;

import dev.tristim.engine.internal.ink.InkPolicy;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rules for a link that ends in inks. Start from {@link #NONE}. Pure means exactly zero in the
 * other inks, and each rule but {@link #withBlackToK} fades out smoothly around the colours that it
 * is for.
 */
public final class InkRules {
  /** No rules. */
  public static final InkRules NONE = new InkRules(Set.of(), 0, 0, 0);

  private static final int MAX_BLACK_TOLERANCE = 25;

  private enum Rule {
    PURE_BLACK,
    PURE_INKS,
    BLACK_PLANE,
    SOLIDS,
    GRAY_TO_BLACK,
    BLACK_TO_K
  }

  private final Set<Rule> rules;
  private final double blackTolerance;
  private final double saveInk;
  private final double totalInkLimit;

  private InkRules(Set<Rule> rules, double blackTolerance, double saveInk, double totalInkLimit) {
    this.blackTolerance = blackTolerance;
    this.saveInk = saveInk;
    this.rules = rules;
    this.totalInkLimit = totalInkLimit;
  }

  /** Returns whether K-only input stays K-only. */
  public boolean keepPureBlack() {
    return rules.contains(Rule.PURE_BLACK);
  }

  /** Keeps K-only input K-only at the same lightness, and solid K solid. */
  public InkRules withKeepPureBlack(boolean on) {
    return with(Rule.PURE_BLACK, on);
  }

  /** Returns whether input in one or two of C, M and Y gains no other ink. */
  public boolean keepPureInks() {
    return rules.contains(Rule.PURE_INKS);
  }

  /** Keeps other inks out of input in one or two of C, M and Y. */
  public InkRules withKeepPureInks(boolean on) {
    return with(Rule.PURE_INKS, on);
  }

  /** Returns whether the K separation is kept. */
  public boolean keepBlackPlane() {
    return rules.contains(Rule.BLACK_PLANE);
  }

  /** Keeps the K separation, and with it pure black, and solves C, M and Y to match the colour. */
  public InkRules withKeepBlackPlane(boolean on) {
    return with(Rule.BLACK_PLANE, on);
  }

  /** Returns whether solid inks stay solid. */
  public boolean keepSolids() {
    return rules.contains(Rule.SOLIDS);
  }

  /** Keeps an ink at 100 % and adds no other, where the input has it alone or with one more. */
  public InkRules withKeepSolids(boolean on) {
    return with(Rule.SOLIDS, on);
  }

  /** Returns whether grey prints with K alone. */
  public boolean grayToBlack() {
    return rules.contains(Rule.GRAY_TO_BLACK);
  }

  /** Prints grey input, and RGB with R = G = B, with K alone. */
  public InkRules withGrayToBlack(boolean on) {
    return with(Rule.GRAY_TO_BLACK, on);
  }

  /** Returns whether the black of RGB or grey prints in solid K, which a tolerance implies. */
  public boolean blackToK() {
    return rules.contains(Rule.BLACK_TO_K);
  }

  /**
   * Prints the black of RGB or grey in solid K, and changes no other colour. Turning it off drops
   * its tolerance.
   */
  public InkRules withBlackToK(boolean on) {
    return (on ? this : withBlackTolerance(0)).with(Rule.BLACK_TO_K, on);
  }

  /** Returns the percentage of full scale up to which input counts as black. */
  public double blackTolerance() {
    return blackTolerance;
  }

  /**
   * Counts as black all input with no channel above a percentage of full scale. One above zero
   * turns {@link #withBlackToK} on.
   *
   * @param percent from 0 to 25. #231f20 needs 14
   * @throws ColorException if it is not
   */
  public InkRules withBlackTolerance(double percent) {
    if (!(percent >= 0 && percent <= MAX_BLACK_TOLERANCE)) {
      throw Boundary.invalid(
          "a black tolerance is a percentage of full scale from 0 to %d, such as 14, not %s",
          MAX_BLACK_TOLERANCE, (float) percent);
    }
    return new InkRules(rules, Math.abs(percent), saveInk, totalInkLimit)
        .with(Rule.BLACK_TO_K, blackToK() || percent > 0);
  }

  /** Returns how far C, M and Y are replaced by K, in percent. */
  public double saveInk() {
    return saveInk;
  }

  /**
   * Replaces C, M and Y by K, and keeps the colour.
   *
   * @param percent from 0, which changes nothing, to 100, which replaces all that can be
   * @throws ColorException if it is not
   */
  public InkRules withSaveInk(double percent) {
    if (!(percent >= 0 && percent <= 100)) {
      throw Boundary.invalid(
          "saving ink takes a percentage from 0 to 100, not %s", (float) percent);
    }
    return new InkRules(rules, blackTolerance, Math.abs(percent), totalInkLimit);
  }

  /** Returns the highest sum of inks in percent, or zero for no limit. */
  public double totalInkLimit() {
    return totalInkLimit;
  }

  /**
   * Limits the sum of the inks, by trading C, M and Y for K.
   *
   * @param percent 100 or more, or zero for no limit
   * @throws ColorException if it is neither
   */
  public InkRules withTotalInkLimit(double percent) {
    if (percent != 0 && !(percent >= 100 && Double.isFinite(percent))) {
      throw Boundary.invalid(
          "an ink limit is a percentage of 100 or more, such as 280, not %s", (float) percent);
    }
    return new InkRules(rules, blackTolerance, saveInk, Math.abs(percent));
  }

  InkPolicy policy() {
    return new InkPolicy(
        keepPureBlack(),
        keepPureInks(),
        keepBlackPlane(),
        keepSolids(),
        grayToBlack(),
        blackToK(),
        blackTolerance,
        saveInk,
        totalInkLimit);
  }

  private InkRules with(Rule rule, boolean on) {
    Set<Rule> changed = new HashSet<>(rules);
    if (on) {
      changed.add(rule);
    } else {
      changed.remove(rule);
    }
    return new InkRules(changed, blackTolerance, saveInk, totalInkLimit);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof InkRules that
        && rules.equals(that.rules)
        && blackTolerance == that.blackTolerance
        && saveInk == that.saveInk
        && totalInkLimit == that.totalInkLimit;
  }

  @Override
  public int hashCode() {
    return Objects.hash(rules, blackTolerance, saveInk, totalInkLimit);
  }
}
