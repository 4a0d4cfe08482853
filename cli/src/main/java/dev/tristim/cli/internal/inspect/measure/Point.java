package dev.tristim.cli.internal.inspect.measure;

/** A point of a plot, in the units of its axes. */
public record Point(double x, double y) {
  boolean isFinite() {
    return Double.isFinite(x) && Double.isFinite(y);
  }

  Point towards(Point other, double share) {
    return new Point(x + share * (other.x - x), y + share * (other.y - y));
  }

  double distance(Point other) {
    return Math.hypot(other.x - x, other.y - y);
  }
}
