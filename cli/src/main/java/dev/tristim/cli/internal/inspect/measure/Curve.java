package dev.tristim.cli.internal.inspect.measure;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A named line of a plot. */
public record Curve(String name, List<Point> points) {
  /** Joins numbered points, without those that are not finite. */
  public static Curve of(String name, int count, IntFunction<Point> point) {
    return new Curve(
        name, IntStream.range(0, count).mapToObj(point).filter(Point::isFinite).toList());
  }

  /** Spreads values evenly from the first wavelength to the last. */
  public static Curve spectrum(String name, double start, double end, double[] values) {
    double interval = (end - start) / Math.max(1, values.length - 1);
    return of(name, values.length, band -> new Point(start + band * interval, values[band]));
  }
}
