package dev.tristim.engine.internal.curve;

/**
 * Straight lines between two or more unevenly spaced points, level beyond the ends. Where points
 * share an x the curve jumps, and takes the value of the last.
 */
public final class Polyline implements Curve {
  private final float[] xs;
  private final float[] ys;

  /** Takes over the arrays. The x values are not negative and never fall. */
  public Polyline(float[] xs, float[] ys) {
    this.xs = xs;
    this.ys = ys;
  }

  /** Returns the x values, which the caller must not change. */
  public float[] xs() {
    return xs;
  }

  /** Returns the y values, which the caller must not change. */
  public float[] ys() {
    return ys;
  }

  @Override
  public double valueAt(double x) {
    double held = x > xs[0] ? x : xs[0];
    int low = 0;
    int high = xs.length - 1;
    if (held >= xs[high]) {
      return ys[high];
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (xs[middle] <= held) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return ys[low]
        + (held - xs[low]) * ((double) ys[high] - ys[low]) / ((double) xs[high] - xs[low]);
  }
}
