package dev.tristim.engine.internal.kernel;

import dev.tristim.engine.internal.curve.Polyline;
import java.util.Arrays;

/** Evaluates a polyline exactly, from an index that leaves little or nothing to search. */
public final class PolylineLookup {
  private static final int BUCKETS_PER_POINT = 4;
  private static final int MAX_BUCKETS = 1 << 15;

  private final float[] xs;
  private final float[] ys;
  private final float[] slopes;
  private final float bucketsPerRoot;

  /** For each bucket, the last point in an earlier one. */
  private final int[] pointBefore;

  public PolylineLookup(Polyline polyline) {
    int points = polyline.xs().length;
    xs = Arrays.copyOf(polyline.xs(), points + 1);
    xs[points] = Float.POSITIVE_INFINITY;
    ys = polyline.ys();
    slopes = new float[points];
    for (int i = 0; i < points - 1; i++) {
      slopes[i] = xs[i + 1] > xs[i] ? (ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i]) : 0;
    }
    bucketsPerRoot =
        (float)
            (Math.min(MAX_BUCKETS, (long) points * BUCKETS_PER_POINT) / Math.sqrt(xs[points - 1]));
    pointBefore = new int[bucket(xs[points - 1]) + 2];
    for (int i = 0; i < points; i++) {
      pointBefore[bucket(xs[i]) + 1] = i;
    }
    for (int bucket = 1; bucket < pointBefore.length; bucket++) {
      pointBefore[bucket] = Math.max(pointBefore[bucket], pointBefore[bucket - 1]);
    }
  }

  /** By the square root, because the inverse of a tone curve has its points crowded near zero. */
  private int bucket(float x) {
    return (int) ((float) Math.sqrt(x) * bucketsPerRoot);
  }

  public void apply(float[] w, int target, int source, int n) {
    for (int i = 0; i < n; i++) {
      float x = ScalarArithmetic.clip(w[source + i], xs[0], xs[ys.length - 1]);
      int bucket = bucket(x);
      int point = pointBefore[bucket];
      int last = pointBefore[bucket + 1];
      while (last - point > 1) {
        int middle = (point + last) >>> 1;
        if (xs[middle] <= x) {
          point = middle;
        } else {
          last = middle;
        }
      }
      // One more if x has reached the next point, without a branch to mispredict.
      point += ~Float.floatToRawIntBits(x - xs[point + 1]) >>> 31;
      w[target + i] = (x - xs[point]) * slopes[point] + ys[point];
    }
  }

  public long retainedBytes() {
    return 4L * (xs.length + slopes.length + pointBefore.length);
  }
}
