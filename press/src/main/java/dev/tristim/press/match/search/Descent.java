package dev.tristim.press.match.search;

import java.util.Arrays;

/**
 * A walk downhill from one recipe, by Levenberg and Marquardt's method, in which some inks may
 * change. It asks for colours and is told them, so that many walks share one pass over the table.
 */
final class Descent {
  /** A miss that no instrument sees. */
  static final double EXACT = 0.002;

  private static final double LEAST_GAIN = 0.0002;
  private static final double PROBE = 0.002;
  private static final int MOST_STEPS = 80;

  private final Target target;
  private final int[] free;
  private final double room;
  private final double[] amounts;

  /** The second derivatives of the cost in Lab, which BFGS corrects on the way. */
  private final double[][] metric = new double[3][];

  /** For each free ink, how it moves L*, a* and b*. */
  private final double[][] effects;

  private double[] trial;
  private double[] lab = new double[3];
  private double[] slope = new double[3];
  private double cost = Double.POSITIVE_INFINITY;
  private double promised;
  private double damping;
  private int steps;

  Descent(Press press, Target target, double[] start, long inks) {
    this.target = target;
    amounts = start.clone();
    press.fit(amounts, inks);
    free = new int[Long.bitCount(inks)];
    for (int ink = 0, i = 0; ink < amounts.length; ink++) {
      if (Press.has(inks, ink)) {
        free[i++] = ink;
      }
    }
    trial = freeAmounts();
    room = press.limit() - BoundedStep.sum(amounts) + BoundedStep.sum(trial);
    effects = new double[free.length][3];
    Arrays.setAll(metric, i -> target.curvature()[i].clone());
  }

  /** Returns the best recipe so far. */
  double[] amounts() {
    return amounts;
  }

  /** Returns its distance from the target. */
  double miss() {
    return Math.sqrt(target.isOnRamp(lab) ? target.cost(lab) : cost);
  }

  /** Returns how many colours it asks for at each step. */
  int questions() {
    return 1 + free.length;
  }

  /** Writes the next recipe to try, and beside it one for each free ink. */
  void ask(float[] recipes, int first) {
    int inks = amounts.length;
    int at = first * inks;
    for (int ink = 0; ink < inks; ink++) {
      recipes[at + ink] = (float) amounts[ink];
    }
    for (int i = 0; i < free.length; i++) {
      recipes[at + free[i]] = (float) trial[i];
    }
    for (int i = 0; i < free.length; i++) {
      int beside = at + (i + 1) * inks;
      System.arraycopy(recipes, at, recipes, beside, inks);
      recipes[beside + free[i]] = (float) (trial[i] + probe(i));
    }
  }

  private double probe(int i) {
    return trial[i] + PROBE > 1 ? -PROBE : PROBE;
  }

  /**
   * Takes the colours that it asked for, and returns whether it goes on.
   *
   * @param rival the least miss of any walk to this target. One that is far behind gives up sooner.
   */
  boolean tell(float[] labs, int first, double rival) {
    double[] reached = {labs[3 * first], labs[3 * first + 1], labs[3 * first + 2]};
    double reachedCost = target.smoothCost(reached);
    if (steps == 0) {
      damping = 1 + 3 * Math.min(30, Math.sqrt(reachedCost));
    } else {
      double kept = (cost - reachedCost) / promised;
      damping = kept > 0.6 ? damping / 4 : kept > 0.2 ? damping : 4 * damping + 1;
    }
    if (reachedCost < cost) {
      for (int i = 0; i < free.length; i++) {
        amounts[free[i]] = trial[i];
        for (int axis = 0; axis < 3; axis++) {
          effects[i][axis] = (labs[3 * (first + 1 + i) + axis] - reached[axis]) / probe(i);
        }
      }
      moveTo(reached, reachedCost);
    }
    double miss = Math.sqrt(cost);
    if (!(miss > EXACT) || ++steps > MOST_STEPS) {
      return false;
    }
    plan();
    double gain = miss - Math.sqrt(Math.max(0, cost - promised));
    // Steps along a ramp are short until the metric has learnt it.
    double patience = target.isOnRamp(lab) ? 20 : 1;
    return gain * patience > LEAST_GAIN + 0.005 * Math.max(0, miss - rival);
  }

  private void moveTo(double[] reached, double reachedCost) {
    double[] reachedSlope = target.slope(reached, reachedCost);
    if (steps > 0) {
      double[] move = minus(reached, lab);
      double[] change = minus(reachedSlope, slope);
      double[] expected = times(metric, move);
      double found = dot(move, change);
      double assumed = dot(move, expected);
      // Where the cost bends the wrong way, the old metric stays.
      for (int i = 0; assumed > 1e-4 && found > 0.1 * assumed && i < 3; i++) {
        for (int j = 0; j < 3; j++) {
          metric[i][j] += change[i] * change[j] / found - expected[i] * expected[j] / assumed;
        }
      }
    }
    lab = reached;
    slope = reachedSlope;
    cost = reachedCost;
  }

  /** Chooses the next recipe to try, and works out what it should gain. */
  private void plan() {
    int n = free.length;
    double[][] curvature = new double[n][];
    double[] gradient = new double[n];
    for (int i = 0; i < n; i++) {
      curvature[i] = times(effects, times(metric, effects[i]));
      curvature[i][i] += damping;
      gradient[i] = dot(slope, effects[i]);
    }
    double[] from = freeAmounts();
    trial = BoundedStep.solve(curvature, gradient, from, room);
    double[] move = new double[3];
    for (int i = 0; i < n; i++) {
      for (int axis = 0; axis < 3; axis++) {
        move[axis] += effects[i][axis] * (trial[i] - from[i]);
      }
    }
    promised = -dot(slope, move) - dot(move, times(metric, move)) / 2;
  }

  private double[] freeAmounts() {
    double[] some = new double[free.length];
    for (int i = 0; i < some.length; i++) {
      some[i] = amounts[free[i]];
    }
    return some;
  }

  private static double[] times(double[][] rows, double[] vector) {
    double[] product = new double[rows.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = dot(rows[i], vector);
    }
    return product;
  }

  private static double[] minus(double[] a, double[] b) {
    return new double[] {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}
