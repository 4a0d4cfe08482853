package dev.tristim.loadtest.internal.bench;

import org.jspecify.annotations.Nullable;

/**
 * A rate beside that of Little CMS. Rates are in millions of pixels a second, and errors are in the
 * units of the output's samples.
 *
 * @param ratioLow the lower quartile of the rounds' own ratios
 * @param ratioHigh their upper quartile
 * @param withoutTable null unless the link has a table of every input
 * @param lcmsError null if Little CMS ran another link
 * @param fullScale the output's value for a channel that is fully on
 */
record Result(
    String workload,
    double ratio,
    double target,
    boolean met,
    double ratioLow,
    double ratioHigh,
    double tristimRate,
    double lcmsRate,
    @Nullable WithoutTable withoutTable,
    double tristimError,
    @Nullable Double lcmsError,
    int fullScale,
    int pixels,
    int rounds,
    Environment environment)
    implements Entry {

  /** The same link before it is hot. */
  record WithoutTable(double ratio, double tristimRate) {}
}
