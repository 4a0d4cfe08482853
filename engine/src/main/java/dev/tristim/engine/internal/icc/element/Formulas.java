package dev.tristim.engine.internal.icc.element;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.Segmented;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;

/** The formula segments of a segmented curve. */
final class Formulas {
  private static final double LOG10_OF_2 = StrictMath.log10(2);

  private Formulas() {}

  static int parameterCount(int functionType) {
    return switch (functionType) {
      case 0 -> 4;
      case 1, 2 -> 5;
      default -> throw new UnknownElementException("curve formula " + functionType);
    };
  }

  /** Takes the parameters in their stored order. */
  static Curve curve(int functionType, double[] p) {
    return switch (functionType) {
      // (a x + b) ^ gamma + c
      case 0 -> power(p[1], p[2], p[0], 1, p[3]);
      // a log10(b x ^ gamma + c) + d
      case 1 ->
          Curve.sequence(
              power(1, 0, p[0], p[2], p[3]),
              new Curve.Log2(),
              new Curve.Linear(p[1] * LOG10_OF_2, p[4]));
      // a b ^ (c x + d) + e
      default -> exponential(p[0], p[1], p[2], p[3], p[4]);
    };
  }

  /**
   * A negative base has a real power only if the exponent is whole; otherwise it counts as zero.
   */
  private static Curve power(double a, double b, double exponent, double scale, double offset) {
    if (exponent == 1) {
      return new Curve.Linear(scale * a, scale * b + offset);
    }
    if (exponent != Math.rint(exponent)) {
      return new Curve.Power(a, b, exponent, scale, offset);
    }
    Curve negative = new Curve.Power(-1, 0, exponent, exponent % 2 == 0 ? scale : -scale, offset);
    return Curve.sequence(
        new Curve.Linear(a, b),
        Segmented.from(0, negative, new Curve.Power(1, 0, exponent, scale, offset)));
  }

  private static Curve exponential(double a, double base, double c, double d, double e) {
    if (base < 0) {
      throw Errors.invalid("an exponential segment has the negative base %s", Text.number(base));
    }
    double log2 = new Curve.Log2().valueAt(base);
    return Curve.sequence(
        new Curve.Linear(c * log2, d * log2), new Curve.Exp2(), new Curve.Linear(a, e));
  }
}
