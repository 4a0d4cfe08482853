package dev.tristim.engine.internal.kernel;

import dev.tristim.engine.internal.curve.Curve;
import java.util.List;

/**
 * {@code slope * x + offset} held within low..high, to which any run of lines and clips reduces.
 */
public record ClippedLine(double slope, double offset, double low, double high) {
  public static final ClippedLine IDENTITY =
      new ClippedLine(1, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  public static final ClippedLine UNIT = new ClippedLine(1, 0, 0, 1);

  /** Returns whether a curve can follow. A falling line cannot: NaN would clip to the other end. */
  public static boolean absorbs(Curve curve) {
    return curve instanceof Curve.Clip || (curve instanceof Curve.Linear line && line.slope() > 0);
  }

  /** Returns this followed by curves that it {@linkplain #absorbs absorbs}. */
  public ClippedLine then(List<Curve> curves) {
    ClippedLine joined = this;
    for (Curve curve : curves) {
      boolean line = curve instanceof Curve.Linear;
      joined =
          new ClippedLine(
              line ? joined.slope * ((Curve.Linear) curve).slope() : joined.slope,
              line ? curve.valueAt(joined.offset) : joined.offset,
              curve.valueAt(joined.low),
              curve.valueAt(joined.high));
    }
    return joined;
  }

  public boolean clips() {
    return low != Double.NEGATIVE_INFINITY || high != Double.POSITIVE_INFINITY;
  }

  public double unclipped(double x) {
    return slope * x + offset;
  }

  /** Returns the x at which the unclipped line has a value. */
  public double inverse(double y) {
    return (y - offset) / slope;
  }
}
