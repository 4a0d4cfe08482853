package dev.tristim.loadtest.internal.bench;

/**
 * Any other measurement, beside what it is judged by.
 *
 * @param ratio the value over the baseline
 * @param atMost whether the target is a ceiling for the ratio, and not a floor
 */
record Figure(
    String workload,
    double ratio,
    double target,
    boolean atMost,
    boolean met,
    double value,
    double baseline,
    String unit,
    String baselineIs,
    Environment environment)
    implements Entry {

  /** A value and its baseline, which are in one unit. */
  record Pair(double value, double baseline, String unit, String baselineIs) {
    Figure atLeast(double target, String name, Environment environment) {
      double ratio = value / baseline;
      return new Figure(
          name,
          ratio,
          target,
          false,
          ratio >= target,
          value,
          baseline,
          unit,
          baselineIs,
          environment);
    }

    Figure atMost(double target, String name, Environment environment) {
      double ratio = value / baseline;
      return new Figure(
          name,
          ratio,
          target,
          true,
          ratio <= target,
          value,
          baseline,
          unit,
          baselineIs,
          environment);
    }
  }
}
