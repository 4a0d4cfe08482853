package dev.tristim.engine.internal.stage;

/**
 * What one node of a {@link Dataflow} computes. Infinities and NaN behave as in IEEE 754, except
 * where a constant says otherwise. Comparisons give 1 or 0.
 */
public enum Operator {
  ADD(2),
  SUBTRACT(2),
  MULTIPLY(2),
  DIVIDE(2),
  POWER(2),
  SQUARE_ROOT(1),
  CUBE_ROOT(1),
  ABSOLUTE(1),
  FLOOR(1),
  EXP(1),
  LN(1),
  LOG10(1),
  SIN(1),
  COS(1),
  TAN(1),
  ASIN(1),
  ACOS(1),
  ATAN(1),
  /** The angle of the point whose y is the first operand and whose x is the second. */
  ATAN2(2),
  LESS(2),
  LESS_OR_EQUAL(2),
  /** Compares the nearest floats, so that both precisions agree more often. NaN equals NaN. */
  EQUAL(2),
  /** The third operand if the first is less than the second, and otherwise the fourth. */
  IF_LESS(4);

  private final int operands;

  Operator(int operands) {
    this.operands = operands;
  }

  public int operands() {
    return operands;
  }

  /** Returns the result, the same on every machine. Surplus operands are ignored. */
  public double apply(double a, double b, double c, double d) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      // Java makes NaN of these powers, where IEEE 754 has 1.
      case POWER -> a == 1 || (a == -1 && Double.isInfinite(b)) ? 1 : StrictMath.pow(a, b);
      case SQUARE_ROOT -> Math.sqrt(a);
      case CUBE_ROOT -> StrictMath.cbrt(a);
      case ABSOLUTE -> Math.abs(a);
      case FLOOR -> Math.floor(a);
      case EXP -> StrictMath.exp(a);
      case LN -> StrictMath.log(a);
      case LOG10 -> StrictMath.log10(a);
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case TAN -> StrictMath.tan(a);
      case ASIN -> StrictMath.asin(a);
      case ACOS -> StrictMath.acos(a);
      case ATAN -> StrictMath.atan(a);
      case ATAN2 -> StrictMath.atan2(a, b);
      case LESS -> a < b ? 1 : 0;
      case LESS_OR_EQUAL -> a <= b ? 1 : 0;
      case EQUAL -> (float) a == (float) b || (Double.isNaN(a) && Double.isNaN(b)) ? 1 : 0;
      case IF_LESS -> a < b ? c : d;
    };
  }
}
