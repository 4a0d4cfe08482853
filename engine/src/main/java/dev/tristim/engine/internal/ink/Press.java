package dev.tristim.engine.internal.ink;

import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.Table;
import dev.tristim.engine.internal.support.Supervision;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;

/** What CMYK inks look like on paper, and which inks look most like a colour. For one thread. */
final class Press {
  static final int INKS = 4;
  static final int BLACK = 3;

  /** Moving an ink by 100 % costs as much as 2 ΔE, which picks the nearest of equal matches. */
  private static final double STIFFNESS = 4;

  /** Holds the sum to its limit, which the last stage of the rules then enforces exactly. */
  private static final double LIMIT_STIFFNESS = 1e8;

  /** Wide enough to step over the rounding of an 8-bit table. */
  private static final double PROBE = 0.02;

  /** In ΔE. A match this near needs no second attempt. */
  private static final double NEAR = 0.5;

  private static final double SETTLED = 0.002;
  private static final int MAX_STEPS = 8;

  /** Lab of paper, Y, M, MY, C, CY, CM and CMY in coated offset, relative to the paper. */
  private static final float[][] TYPICAL_SOLIDS = {
    {100, 0, 0}, {94, -5, 98}, {51, 77, -2}, {50, 71, 51},
    {58, -39, -51}, {53, -68, 30}, {26, 23, -47}, {25, 0, 1}
  };

  private final Reference toLab;

  Press(Chain toLab) {
    this.toLab = new Reference(toLab);
  }

  /** Returns a stand-in for a press whose profile does not say what its inks look like. */
  static Press typical() {
    FloatBuffer corners = FloatBuffer.allocate(3 << INKS);
    for (float[] solid : TYPICAL_SOLIDS) {
      corners.put(solid).put(7 + 0.1f * solid[0]).put(0.15f * solid[1]).put(0.15f * solid[2]);
    }
    Table table =
        new Table(new int[] {2, 2, 2, 2}, 3, corners.array(), Table.Interpolation.MULTILINEAR);
    return new Press(new Chain(Space.CMYK, Space.LAB, List.of(table)));
  }

  double[] color(double[] inks) {
    double[] lab = new double[3];
    toLab.evaluate(inks, lab);
    return lab;
  }

  /**
   * Returns the inks, within their bounds and together within a limit, that come nearest to a goal.
   */
  double[] match(Goal goal, double limit) {
    Supervision.checkpoint();
    double[] start = goal.within(goal.inks);
    double[] found = descend(start, start, goal, limit);
    double missed = squaredDistance(color(found), goal.color);
    if (missed < NEAR * NEAR || goal.least[BLACK] >= goal.most[BLACK] || sum(start) <= limit) {
      return found;
    }
    // Over heavy C, M and Y the first dots of K do not darken, which hides that more would.
    double[] darker =
        goal.within(plus(start, new double[] {-1, -1, -1, 1}, (sum(start) - limit) / 2 + 0.1));
    double[] other = descend(darker, start, goal, limit);
    return squaredDistance(color(other), goal.color) < missed - NEAR * NEAR ? other : found;
  }

  /** As {@link #match}, for a goal whose own inks are too far off to start from. */
  double[] matchFrom(double[] guess, Goal goal, double limit) {
    Supervision.checkpoint();
    return descend(goal.within(guess), goal.inks, goal, limit);
  }

  /** Takes Gauss-Newton steps, and halves one that makes things worse. */
  private double[] descend(double[] from, double[] start, Goal goal, double limit) {
    double[] wanted = goal.color;
    double[] inks = from;
    double[] lab = color(inks);
    if (Arrays.equals(goal.least, goal.most)
        || (sum(inks) <= limit && squaredDistance(lab, wanted) < 1e-6)) {
      return inks;
    }
    for (int step = 0; step < MAX_STEPS; step++) {
      // Only the first step may cost colour: it brings the sum within the limit.
      double before =
          step == 0 && sum(inks) > limit
              ? Double.POSITIVE_INFINITY
              : cost(lab, wanted, inks, start);
      double[] move = bestMove(inks, lab, wanted, start, goal.least, goal.most, limit);
      double[] next = plus(inks, move, 1);
      double[] nextLab = color(next);
      for (double share = 0.5; cost(nextLab, wanted, next, start) > before; share /= 2) {
        if (share < 0.1) {
          return inks;
        }
        next = plus(inks, move, share);
        nextLab = color(next);
      }
      boolean settled = squaredDistance(inks, next) < SETTLED * SETTLED;
      inks = next;
      lab = nextLab;
      if (settled) {
        break;
      }
    }
    return inks;
  }

  private double[] bestMove(
      double[] inks,
      double[] lab,
      double[] wanted,
      double[] start,
      double[] least,
      double[] most,
      double limit) {
    double[][] slopes = new double[INKS][3];
    for (int ink = 0; ink < INKS; ink++) {
      if (least[ink] < most[ink]) {
        double probe = inks[ink] > 0.5 ? -PROBE : PROBE;
        double[] moved = inks.clone();
        moved[ink] += probe;
        double[] other = color(moved);
        for (int c = 0; c < 3; c++) {
          slopes[ink][c] = (other[c] - lab[c]) / probe;
        }
      }
    }
    LeastSquares problem = new LeastSquares(INKS);
    for (int c = 0; c < 3; c++) {
      problem.wish(
          new double[] {slopes[0][c], slopes[1][c], slopes[2][c], slopes[3][c]},
          wanted[c] - lab[c],
          1);
    }
    for (int ink = 0; ink < INKS; ink++) {
      double[] only = new double[INKS];
      only[ink] = 1;
      problem.wish(only, start[ink] - inks[ink], STIFFNESS);
    }
    double[] down = plus(least, inks, -1);
    double[] up = plus(most, inks, -1);
    double room = limit - sum(inks);
    double[] move = problem.solveWithin(down, up);
    if (sum(move) > room) {
      problem.wish(new double[] {1, 1, 1, 1}, room, LIMIT_STIFFNESS);
      move = problem.solveWithin(down, up);
    }
    return move;
  }

  private static double cost(double[] lab, double[] wanted, double[] inks, double[] start) {
    return squaredDistance(lab, wanted) + STIFFNESS * squaredDistance(inks, start);
  }

  static double sum(double[] inks) {
    return inks[0] + inks[1] + inks[2] + inks[BLACK];
  }

  /** Returns {@code a + scale * b}. */
  static double[] plus(double[] a, double[] b, double scale) {
    double[] result = a.clone();
    for (int i = 0; i < result.length; i++) {
      result[i] += scale * b[i];
    }
    return result;
  }

  private static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }
}
