package dev.tristim.press.profile;

import dev.tristim.press.model.Statistics;
import java.util.Arrays;
import java.util.List;

/**
 * A profile, and how well its chart supports it.
 *
 * @param patches how many the chart has
 * @param distinct how many readings were fitted, once repeats were averaged and misreads left out
 * @param heldOut the error on a fifth of them, of a model that was fitted to the rest
 * @param darkestL the L* of the profile's black, as an instrument would read it
 * @param highestInk the highest total of the reverse tables in percent, or zero for RGB
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record BuiltProfile(
    byte[] bytes,
    int patches,
    int distinct,
    List<Misread> misreads,
    Fit heldOut,
    double[] paperLab,
    double darkestL,
    double highestInk) {

  /** A patch that was left out, and how far it is from what the others predict. */
  public record Misread(String id, double de2000) {}

  /** CIEDE2000 differences. */
  public record Fit(double mean, double p95, double max) {
    static Fit of(double[] errors) {
      return new Fit(
          Arrays.stream(errors).average().orElseThrow(),
          Statistics.quantile(errors, 0.95),
          Statistics.quantile(errors, 1));
    }
  }
}
