package dev.tristim.engine.internal.plan;

import dev.tristim.engine.internal.stage.Operator;

/** Plans the operators of formulas. The target is never one of the operands. */
final class OperatorPlanner {
  /** Between these the logarithm and exponential kernels need no special cases. */
  private static final float SMALL = 0x1p-120f;

  private static final float LARGE = 0x1p120f;
  private static final double LN_2 = StrictMath.log(2);

  private OperatorPlanner() {}

  /**
   * Plans one operator.
   *
   * @param exact whether a whole result must come out whole, which polynomials do not promise
   */
  static void plan(ProgramBuilder program, Operator operator, int target, int[] in, boolean exact) {
    int x = in[0];
    int y = in[Math.min(1, in.length - 1)];
    switch (operator) {
      case ADD -> sum(program, target, x, y, 1);
      case SUBTRACT -> sum(program, target, x, y, -1);
      case MULTIPLY ->
          program.add((k, t) -> k.arithmetic().multiply(t.planes, target, x, y, t.lanes()));
      case DIVIDE -> program.add((k, t) -> k.formulas().divide(t.planes, target, x, y, t.lanes()));
      case SQUARE_ROOT ->
          program.add((k, t) -> k.formulas().squareRoot(t.planes, target, x, t.lanes()));
      case ABSOLUTE -> program.add((k, t) -> k.formulas().absolute(t.planes, target, x, t.lanes()));
      case IF_LESS ->
          program.add(
              (k, t) -> k.formulas().ifLess(t.planes, target, x, y, in[2], in[3], t.lanes()));
      case LESS -> program.add((k, t) -> k.formulas().less(t.planes, target, x, y, t.lanes()));
      case LESS_OR_EQUAL ->
          program.add((k, t) -> k.formulas().lessOrEqual(t.planes, target, x, y, t.lanes()));
      case POWER, CUBE_ROOT, EXP, LN, LOG10 -> {
        if (exact) {
          laneByLane(program, operator, target, x, y);
        } else {
          approximate(program, operator, target, x, y);
        }
      }
      case EQUAL, FLOOR, SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2 ->
          laneByLane(program, operator, target, x, y);
    }
  }

  static void sum(ProgramBuilder program, int target, int x, int y, double scale) {
    program.add((k, t) -> k.formulas().sum(t.planes, target, x, y, (float) scale, t.lanes()));
  }

  /** Unlike {@link ProgramBuilder#affine}, passes NaN on when the scale is zero. */
  static void affine(ProgramBuilder program, int target, int x, double scale, double offset) {
    program.add(
        (k, t) ->
            k.arithmetic().affine(t.planes, target, x, (float) scale, (float) offset, t.lanes()));
  }

  private static void approximate(
      ProgramBuilder program, Operator operator, int target, int x, int y) {
    if (operator != Operator.EXP) {
      program.add((k, t) -> k.curves().log2(t.planes, target, x, t.lanes()));
    }
    switch (operator) {
      case LN -> affine(program, target, target, LN_2, 0);
      case LOG10 -> affine(program, target, target, StrictMath.log10(2), 0);
      case CUBE_ROOT -> affine(program, target, target, 1.0 / 3, 0);
      case EXP -> affine(program, target, x, 1 / LN_2, 0);
      default ->
          program.add((k, t) -> k.arithmetic().multiply(t.planes, target, target, y, t.lanes()));
    }
    if (operator != Operator.LN && operator != Operator.LOG10) {
      program.add((k, t) -> k.curves().exp2(t.planes, target, target, t.lanes()));
      repair(program, operator, target, x, y, target);
    }
    if (operator != Operator.EXP) {
      repair(program, operator, target, x, y, x);
    }
  }

  /** Computes afresh the lanes whose key is not between {@link #SMALL} and {@link #LARGE}. */
  private static void repair(
      ProgramBuilder program, Operator operator, int target, int x, int y, int key) {
    program.add(
        (k, t) -> {
          float[] w = t.planes;
          if (!k.formulas().allBetween(w, key, SMALL, LARGE, t.lanes())) {
            for (int i = 0; i < t.pixels(); i++) {
              if (!(w[key + i] > SMALL && w[key + i] < LARGE)) {
                w[target + i] = (float) operator.apply(w[x + i], w[y + i], 0, 0);
              }
            }
          }
        });
  }

  private static void laneByLane(
      ProgramBuilder program, Operator operator, int target, int x, int y) {
    program.add(
        (_, t) -> {
          float[] w = t.planes;
          for (int i = 0; i < t.pixels(); i++) {
            w[target + i] = (float) operator.apply(w[x + i], w[y + i], 0, 0);
          }
        });
  }
}
