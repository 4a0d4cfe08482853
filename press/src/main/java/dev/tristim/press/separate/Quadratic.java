package dev.tristim.press.separate;

/** A cost near one recipe, as half its gradient and half its Hessian, and the step to its least. */
final class Quadratic {
  final double[] gradient;
  final double[] hessian;

  private final InkLimits limits;
  private final int n;
  private final double[] error = new double[3];
  private final double[] slopes;
  private final double[] factor;
  private final double[] move;
  private final double[] shared;
  private final boolean[] held;

  Quadratic(InkLimits limits) {
    this.limits = limits;
    n = limits.inks();
    gradient = new double[n];
    hessian = new double[n * n];
    slopes = new double[3 * n];
    factor = new double[n * n];
    move = new double[n];
    shared = new double[n];
    held = new boolean[n];
  }

  /** Becomes the Gauss-Newton form of a goal at a recipe, and returns the cost there. */
  double set(ForwardTable press, Goal goal, double[] recipe) {
    press.at(recipe, error, slopes);
    for (int c = 0; c < 3; c++) {
      error[c] -= goal.color()[c];
    }
    goal.weigh(error, 0);
    for (int i = 0; i < n; i++) {
      goal.weigh(slopes, 3 * i);
      gradient[i] = dot(slopes, 3 * i, error, 0);
      for (int j = 0; j <= i; j++) {
        hessian[i * n + j] = dot(slopes, 3 * i, slopes, 3 * j);
        hessian[j * n + i] = hessian[i * n + j];
      }
    }
    double cost = dot(error, 0, error, 0);
    if (limits.hasBlack()) {
      double excess = recipe[InkLimits.BLACK] - goal.black();
      gradient[InkLimits.BLACK] += goal.blackWeight() * excess;
      hessian[n * n - 1] += goal.blackWeight();
      cost += goal.blackWeight() * excess * excess;
    }
    return cost;
  }

  private static double dot(double[] a, int i, double[] b, int j) {
    return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];
  }

  /**
   * Moves a recipe to the least cost within the limits, by the active set method. The gradient and
   * the Hessian are used up.
   */
  void descend(double[] recipe, double damping) {
    for (int i = 0; i < n; i++) {
      hessian[i * n + i] += damping;
      held[i] = pressure(recipe, i, 0) > 0;
    }
    boolean atTotal = false;
    for (int round = 0; round < 3 * n; round++) {
      double price = findMove(atTotal);
      if (price < 0) {
        atTotal = false;
        price = findMove(false);
      }
      int obstacle = advance(recipe, atTotal);
      if (obstacle == n) {
        atTotal = true;
      } else if (obstacle >= 0) {
        held[obstacle] = true;
      } else if (!release(recipe, price)) {
        break;
      }
    }
    limits.confine(recipe);
  }

  /** Returns how hard an ink presses against the bound at which it lies, or zero. */
  private double pressure(double[] recipe, int ink, double price) {
    double slope = gradient[ink] + price;
    return recipe[ink] <= 1e-12 ? slope : recipe[ink] >= limits.most(ink) - 1e-12 ? -slope : 0;
  }

  private boolean release(double[] recipe, double price) {
    for (int i = 0; i < n; i++) {
      if (held[i] && pressure(recipe, i, price) < 0 && limits.most(i) > 0) {
        held[i] = false;
        return true;
      }
    }
    return false;
  }

  /** Finds Newton's step in the free inks, and the multiplier that keeps their total if asked. */
  private double findMove(boolean keepTotal) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double value = held[i] || held[j] ? (i == j ? 1 : 0) : hessian[i * n + j];
        for (int k = 0; k < j; k++) {
          value -= factor[i * n + k] * factor[j * n + k];
        }
        // The diagonal holds reciprocals.
        factor[i * n + j] = i == j ? 1 / Math.sqrt(value) : value * factor[j * n + j];
      }
      move[i] = held[i] ? 0 : -gradient[i];
      shared[i] = held[i] ? 0 : 1;
    }
    double added = solve(move);
    double spread = keepTotal ? solve(shared) : 0;
    double price = spread > 0 ? added / spread : 0;
    for (int i = 0; i < n; i++) {
      move[i] -= price * shared[i];
    }
    return price;
  }

  /** Solves in place, and returns the solution's sum. */
  private double solve(double[] x) {
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < i; k++) {
        x[i] -= factor[i * n + k] * x[k];
      }
      x[i] *= factor[i * n + i];
    }
    double sum = 0;
    for (int i = n - 1; i >= 0; i--) {
      for (int k = i + 1; k < n; k++) {
        x[i] -= factor[k * n + i] * x[k];
      }
      x[i] *= factor[i * n + i];
      sum += x[i];
    }
    return sum;
  }

  /**
   * Takes as much of the move as is allowed. Returns the ink in its way, n for the total, or -1.
   */
  private int advance(double[] recipe, boolean atTotal) {
    double share = 1;
    int obstacle = -1;
    double room = limits.total();
    double added = 0;
    for (int i = 0; i < n; i++) {
      double free = move[i] < 0 ? recipe[i] : limits.most(i) - recipe[i];
      if (move[i] != 0 && share * Math.abs(move[i]) > free) {
        share = free / Math.abs(move[i]);
        obstacle = i;
      }
      room -= recipe[i];
      added += move[i];
    }
    if (!atTotal && added > 0 && share * added > room) {
      share = Math.max(room, 0) / added;
      obstacle = n;
    }
    for (int i = 0; i < n; i++) {
      recipe[i] += share * move[i];
      for (int j = 0; j < n; j++) {
        gradient[j] += hessian[j * n + i] * share * move[i];
      }
    }
    return obstacle;
  }

  /** Returns the recipe near a start that best meets a goal, by Levenberg-Marquardt. */
  double[] search(ForwardTable press, Goal goal, double[] start) {
    double[] best = start.clone();
    double least = set(press, goal, best);
    double damping = 1;
    for (int round = 0; round < 40 && damping < 1e5; round++) {
      double[] tried = best.clone();
      descend(tried, damping);
      double cost = set(press, goal, tried);
      double gain = least - cost;
      if (gain > 0) {
        best = tried;
        least = cost;
        damping = Math.max(damping / 4, 0.01);
      } else {
        set(press, goal, best);
        damping = 10 * damping + 1;
      }
      if (Math.abs(gain) < 1e-5) {
        break;
      }
    }
    return best;
  }
}
