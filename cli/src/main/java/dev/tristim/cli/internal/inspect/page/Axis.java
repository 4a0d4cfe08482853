package dev.tristim.cli.internal.inspect.page;

import dev.tristim.cli.internal.inspect.Words;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An axis with ticks at round numbers. */
record Axis(String label, double low, double high, double tick) {
  /** Returns an axis that just holds the values, and at least the given range. */
  static Axis covering(String label, double low, double high, DoubleStream values) {
    DoubleSummaryStatistics all =
        DoubleStream.concat(DoubleStream.of(low, high), values).summaryStatistics();
    double span = all.getMax() > all.getMin() ? all.getMax() - all.getMin() : 1;
    double power = Math.pow(10, Math.floor(Math.log10(span / 6.5)));
    double tick =
        DoubleStream.of(1, 2, 5)
            .map(digit -> digit * power)
            .filter(size -> size >= span / 6.5)
            .findFirst()
            .orElse(10 * power);
    return new Axis(label, all.getMin(), all.getMin() + span, tick);
  }

  /** Widens the axis to end on ticks. A value a hair past a tick does not earn another. */
  Axis rounded() {
    double first = Math.floor(low / tick + 0.02);
    double last = Math.max(first + 1, Math.ceil(high / tick - 0.02));
    return new Axis(label, first * tick, last * tick, tick);
  }

  Axis labelled(String other) {
    return new Axis(other, low, high, tick);
  }

  double share(double value) {
    return (value - low) / (high - low);
  }

  List<Double> ticks() {
    double first = Math.ceil(low / tick - 1e-6);
    int more = Math.clamp((long) (high / tick + 1e-6 - first), 0, 12);
    return IntStream.rangeClosed(0, more).mapToObj(i -> (first + i) * tick).toList();
  }

  String text(double value) {
    return Math.abs(value) >= 1e5 || (tick < 1e-4 && value != 0)
        ? String.format(Locale.ROOT, "%.1e", value).replace("e+0", "e")
        : Words.number(value, 4);
  }
}
