package dev.tristim.engine.internal.icc.element;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.Segmented;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;

/** The formula segments of a segmented curve. */
final class Formulas {
  private static final double LOG10_OF_2 = StrictMath.log10(2);

  private static final double LN_2 = StrictMath.log(2);
  private static final int[] PARAMETER_COUNTS = {4, 5, 5, 5, 5, 6, 7, 6};
  private static final int VERSION_4_TYPES = 3;
  private static final Curve NOT_NEGATIVE = new Curve.Clip(0, Float.MAX_VALUE);

  private Formulas() {}

  /** Type 6 has seven parameters, although ICC.2 Table 111 gives it the length of six. */
  static int parameterCount(int functionType, boolean version5) {
    if (functionType >= (version5 ? PARAMETER_COUNTS.length : VERSION_4_TYPES)) {
      throw new UnknownElementException("curve formula " + functionType);
    }
    return PARAMETER_COUNTS[functionType];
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
      case 2 -> exponential(p[0], p[1], p[2], p[3], p[4]);
      // a (b x + c) ^ gamma + d
      case 3 -> powerOfPositive(p[2], p[3], p[0], p[1], p[4]);
      // a ln(d x ^ gamma - b) + c
      case 4 ->
          Curve.sequence(
              power(1, 0, p[0], p[4], -p[2]),
              new Curve.Log2(),
              new Curve.Linear(p[1] * LN_2, p[3]));
      // e exp((d x ^ gamma - c) / a) + b
      case 5 -> {
        if (p[1] == 0) {
          throw Errors.invalid("an exponential segment divides by zero");
        }
        yield Curve.sequence(
            power(1, 0, p[0], p[4] / (p[1] * LN_2), -p[3] / (p[1] * LN_2)),
            new Curve.Exp2(),
            new Curve.Linear(p[5], p[2]));
      }
      // d (max(e x ^ gamma - a, 0) / (b - c x ^ gamma)) ^ omega
      case 6 ->
          Curve.sequence(
              power(1, 0, p[1], 1, 0),
              clippedQuotient(new Curve.Linear(p[6], -p[2]), new Curve.Linear(-p[4], p[3])),
              power(1, 0, p[0], p[5], 0));
      // d ((a + b x ^ gamma) / (1 + c x ^ gamma)) ^ omega
      default ->
          Curve.sequence(
              power(1, 0, p[1], 1, 0),
              new Curve.Quotient(new Curve.Linear(p[3], p[2]), new Curve.Linear(p[4], 1)),
              power(1, 0, p[0], p[5], 0));
    };
  }

  /** Returns the quotient, with a negative dividend counting as zero. */
  private static Curve clippedQuotient(Curve.Linear dividend, Curve.Linear divisor) {
    if (divisor.slope() == 0 && divisor.offset() == 0) {
      throw Errors.invalid("a quotient segment divides by zero");
    }
    if (dividend.slope() == 0) {
      return new Curve.Quotient(Curve.constant(Math.max(dividend.offset(), 0)), divisor);
    }
    Curve quotient = new Curve.Quotient(dividend, divisor);
    double root = -dividend.offset() / dividend.slope();
    return dividend.slope() > 0
        ? Segmented.above(root, Curve.constant(0), quotient)
        : Segmented.from(root, quotient, Curve.constant(0));
  }

  /** As in iccDEV, a base that is not positive gives the offset, whatever the exponent. */
  private static Curve powerOfPositive(
      double a, double b, double exponent, double scale, double offset) {
    if (exponent == 1) {
      return Curve.sequence(new Curve.Linear(a, b), NOT_NEGATIVE, new Curve.Linear(scale, offset));
    }
    if (exponent > 0) {
      return new Curve.Power(a, b, exponent, scale, offset);
    }
    return Curve.sequence(
        new Curve.Linear(a, b),
        Segmented.above(0, Curve.constant(offset), new Curve.Power(1, 0, exponent, scale, offset)));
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
