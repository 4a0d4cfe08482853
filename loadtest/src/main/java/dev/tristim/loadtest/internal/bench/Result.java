package dev.tristim.loadtest.internal.bench;

/**
 * What one workload measured. Rates are in millions of pixels a second, and errors are in the units
 * of the output's samples. The components' names, in snake case, are the keys of the JSON report.
 *
 * @param ratioLow the lower quartile of the rounds' own ratios
 * @param ratioHigh their upper quartile
 * @param fullScale the output's value for a channel that is fully on
 */
record Result(
    String workload,
    double ratio,
    double ratioLow,
    double ratioHigh,
    double tristimRate,
    double lcmsRate,
    double tristimError,
    double lcmsError,
    int fullScale,
    int pixels,
    int rounds,
    Environment environment) {}
