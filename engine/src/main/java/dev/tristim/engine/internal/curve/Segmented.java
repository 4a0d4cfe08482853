package dev.tristim.engine.internal.curve;

import java.util.List;

/**
 * A different curve on each stretch of the x axis.
 *
 * @param breaks rising; each belongs to the segment before it
 * @param segments one more than the breaks
 */
public record Segmented(List<Double> breaks, List<Curve> segments) implements Curve {
  /** Returns {@code lower} up to and including the break, and {@code upper} above it. */
  public static Segmented above(double x, Curve lower, Curve upper) {
    return new Segmented(List.of(x), List.of(lower, upper));
  }

  /** Returns {@code lower} below the break, and {@code upper} from it on. */
  public static Segmented from(double x, Curve lower, Curve upper) {
    return above(Math.nextDown(x), lower, upper);
  }

  /** Returns the curve from {@code x} on, and below that its reflection in the point (x, y). */
  public static Segmented mirrored(Curve curve, double x, double y) {
    return from(x, Curve.sequence(new Linear(-1, 2 * x), curve, new Linear(-1, 2 * y)), curve);
  }

  @Override
  public double valueAt(double x) {
    int segment = 0;
    while (segment < breaks.size() && x > breaks.get(segment)) {
      segment++;
    }
    return segments.get(segment).valueAt(x);
  }
}
