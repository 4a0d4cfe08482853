package dev.tristim.press.verify;

import dev.tristim.engine.ColorSpace;
import java.util.List;

/**
 * How a print compares with its reference.
 *
 * @param patches each reading that has a reference, in the file's order
 * @param unmatched how many have none
 * @param grays the patches of grey balance, from light to dark, with repeats averaged
 */
public record PrintReport(
    ColorSpace device,
    List<Check> checks,
    List<ComparedPatch> patches,
    int unmatched,
    List<ComparedPatch> grays,
    List<Tint> tints) {

  /** The tone value increase of a tint, as measured and as it should be. All are in percent. */
  public record Tint(String ink, double nominal, double measured, double reference) {}

  /** Returns whether no check failed. */
  public boolean passed() {
    return checks.stream().noneMatch(check -> check.verdict() == Check.Verdict.FAILED);
  }

  /** Returns the least difference that 95 % of the patches do not pass. */
  public double percentile95() {
    double[] sorted = patches.stream().mapToDouble(ComparedPatch::de2000).sorted().toArray();
    return sorted[Math.ceilDiv(95 * sorted.length, 100) - 1];
  }
}
