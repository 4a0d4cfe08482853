package dev.tristim.press.match.search;

import java.util.Arrays;

/**
 * Minimises a quadratic over inks that lie between 0 and 1 and have a highest sum, by the primal
 * active-set method (Nocedal and Wright, Numerical Optimization, 16.5).
 */
final class BoundedStep {
  private static final double TINY = 1e-10;

  private final double[][] curvature;
  private final double[] slope;
  private final double[] at;
  private final double room;
  private final boolean[] held;
  private boolean full;

  private BoundedStep(double[][] curvature, double[] slope, double[] from, double room) {
    this.curvature = curvature;
    this.slope = slope.clone();
    this.room = room;
    at = from.clone();
    held = new boolean[at.length];
    for (int i = 0; i < at.length; i++) {
      held[i] = (at[i] <= 0 && slope[i] > 0) || (at[i] >= 1 && slope[i] < 0);
    }
  }

  /**
   * Returns the lowest point.
   *
   * @param curvature positive definite
   * @param slope the gradient at the start
   * @param room the highest sum, which the start keeps to
   */
  static double[] solve(double[][] curvature, double[] slope, double[] from, double room) {
    BoundedStep step = new BoundedStep(curvature, slope, from, room);
    int changes = 4 * from.length + 4;
    while (changes > 0 && step.advance()) {
      changes--;
    }
    return step.at;
  }

  /** Moves until a bound stops it, or else lets go of one. Returns whether there is more to do. */
  private boolean advance() {
    int n = at.length;
    double[][] factor = factor();
    double[] move = solve(factor, slope);
    double price = 0;
    if (full) {
      double[] ones = new double[n];
      Arrays.fill(ones, 1);
      double[] retreat = solve(factor, ones);
      price = sum(retreat) < 0 ? -sum(move) / sum(retreat) : 0;
      for (int i = 0; i < n; i++) {
        move[i] += price * retreat[i];
      }
    }
    double length = 1;
    int stop = -1;
    for (int i = 0; i < n; i++) {
      double reach = Math.abs(move[i]) < TINY ? 1 : ((move[i] > 0 ? 1 : 0) - at[i]) / move[i];
      if (reach < length) {
        length = reach;
        stop = i;
      }
    }
    double spare = Math.max(0, room - sum(at));
    if (!full && sum(move) > TINY && length * sum(move) > spare) {
      length = spare / sum(move);
      stop = n;
    }
    for (int i = 0; i < n; i++) {
      at[i] = Math.clamp(i == stop ? Math.signum(move[i]) : at[i] + length * move[i], 0.0, 1.0);
      for (int j = 0; j < n; j++) {
        slope[j] += curvature[j][i] * length * move[i];
      }
    }
    if (stop == n) {
      full = true;
    } else if (stop >= 0) {
      held[stop] = true;
    }
    return stop >= 0 || release(price);
  }

  /** Lets go of the bound that holds the most back, if any does. */
  private boolean release(double price) {
    int worst = -1;
    double pull = Math.max(TINY, -price);
    for (int i = 0; i < at.length; i++) {
      double inwards = at[i] <= 0 ? -(slope[i] + price) : slope[i] + price;
      if (held[i] && inwards > pull) {
        pull = inwards;
        worst = i;
      }
    }
    if (worst >= 0) {
      held[worst] = false;
    } else if (price < -TINY) {
      full = false;
    }
    return worst >= 0 || price < -TINY;
  }

  /** Returns Cholesky's factor for the inks that are not held. */
  private double[][] factor() {
    double[][] factor = new double[at.length][];
    for (int i = 0; i < at.length; i++) {
      factor[i] = new double[i + 1];
      for (int j = 0; !held[i] && j <= i; j++) {
        if (!held[j]) {
          double rest = curvature[i][j];
          for (int k = 0; k < j; k++) {
            rest -= factor[i][k] * factor[j][k];
          }
          factor[i][j] = i == j ? Math.sqrt(Math.max(rest, TINY)) : rest / factor[j][j];
        }
      }
    }
    return factor;
  }

  /** Returns Newton's step against a gradient. */
  private double[] solve(double[][] factor, double[] gradient) {
    double[] step = new double[at.length];
    for (int i = 0; i < step.length; i++) {
      double rest = -gradient[i];
      for (int k = 0; k < i; k++) {
        rest -= factor[i][k] * step[k];
      }
      step[i] = held[i] ? 0 : rest / factor[i][i];
    }
    for (int i = step.length - 1; i >= 0; i--) {
      double rest = step[i];
      for (int k = i + 1; k < step.length; k++) {
        rest -= factor[k][i] * step[k];
      }
      step[i] = held[i] ? 0 : rest / factor[i][i];
    }
    return step;
  }

  static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }
}
