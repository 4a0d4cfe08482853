package dev.tristim.loadtest.internal.traffic;

import java.util.Locale;
import org.HdrHistogram.Histogram;

/** Percentiles of a number of waits, in milliseconds. */
public record Latency(long count, double p50, double p90, double p99, double p999, double max) {
  /** Returns an empty histogram for nanoseconds, which keeps three digits. */
  public static Histogram histogram() {
    return new Histogram(3);
  }

  /** Reads a histogram of nanoseconds. */
  public static Latency of(Histogram nanos) {
    return new Latency(
        nanos.getTotalCount(),
        millis(nanos, 50),
        millis(nanos, 90),
        millis(nanos, 99),
        millis(nanos, 99.9),
        millis(nanos, 100));
  }

  private static double millis(Histogram nanos, double percentile) {
    return Math.round(nanos.getValueAtPercentile(percentile) / 1e3) / 1e3;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "p50 %.1f, p90 %.1f, p99 %.1f, p99.9 %.1f, max %.1f ms",
        p50,
        p90,
        p99,
        p999,
        max);
  }
}
