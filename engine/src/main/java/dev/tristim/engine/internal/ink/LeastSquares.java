package dev.tristim.engine.internal.ink;

import java.util.Arrays;

/** A small linear least-squares problem with bounds, whose wishes settle every unknown. */
final class LeastSquares {
  private final int unknowns;

  /** The normal equations, with the right-hand side as the last column. */
  private final double[][] normal;

  LeastSquares(int unknowns) {
    this.unknowns = unknowns;
    normal = new double[unknowns][unknowns + 1];
  }

  /** Asks that the unknowns, times these factors, add up to a value. */
  void wish(double[] factors, double value, double weight) {
    for (int row = 0; row < unknowns; row++) {
      for (int column = 0; column < unknowns; column++) {
        normal[row][column] += weight * factors[row] * factors[column];
      }
      normal[row][unknowns] += weight * factors[row] * value;
    }
  }

  /** Solves by the active-set method, from zero, which must be within the bounds. */
  double[] solveWithin(double[] least, double[] most) {
    double[] x = new double[unknowns];
    boolean[] held = new boolean[unknowns];
    for (int i = 0; i < unknowns; i++) {
      held[i] = least[i] >= most[i];
    }
    for (int round = 0; round < 4 * unknowns; round++) {
      double[] aim = solveHolding(held, x);
      int blocker = -1;
      double share = 1;
      for (int i = 0; i < unknowns; i++) {
        double reach = Math.clamp(aim[i], least[i], most[i]);
        if (reach != aim[i] && (reach - x[i]) / (aim[i] - x[i]) < share) {
          share = (reach - x[i]) / (aim[i] - x[i]);
          blocker = i;
        }
      }
      for (int i = 0; i < unknowns; i++) {
        x[i] =
            Math.clamp(i == blocker ? aim[i] : x[i] + share * (aim[i] - x[i]), least[i], most[i]);
      }
      int changed = blocker >= 0 ? blocker : pullingInwards(held, x, least, most);
      if (changed < 0) {
        break;
      }
      held[changed] = !held[changed];
    }
    return x;
  }

  /** Returns the held unknown that would gain most by leaving its bound, or -1. */
  private int pullingInwards(boolean[] held, double[] x, double[] least, double[] most) {
    int best = -1;
    double strongest = 0;
    for (int i = 0; i < unknowns; i++) {
      double pull = normal[i][unknowns];
      for (int column = 0; column < unknowns; column++) {
        pull -= normal[i][column] * x[column];
      }
      if (held[i] && (pull > 0 ? x[i] < most[i] : x[i] > least[i]) && Math.abs(pull) > strongest) {
        strongest = Math.abs(pull);
        best = i;
      }
    }
    return best;
  }

  /** The equations are positive definite, so elimination needs no pivoting. */
  private double[] solveHolding(boolean[] held, double[] x) {
    double[][] rows = new double[unknowns][];
    for (int i = 0; i < unknowns; i++) {
      rows[i] = held[i] ? new double[unknowns + 1] : normal[i].clone();
      if (held[i]) {
        rows[i][i] = 1;
        rows[i][unknowns] = x[i];
      }
    }
    for (int pivot = 0; pivot < unknowns; pivot++) {
      for (int row = 0; row < unknowns; row++) {
        double factor = rows[row][pivot] / rows[pivot][pivot];
        for (int column = pivot; row != pivot && column <= unknowns; column++) {
          rows[row][column] -= factor * rows[pivot][column];
        }
      }
    }
    double[] solution = new double[unknowns];
    Arrays.setAll(solution, i -> rows[i][unknowns] / rows[i][i]);
    return solution;
  }
}
