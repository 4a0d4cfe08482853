package dev.tristim.engine.internal.icc.calculator;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.stage.Operator;
import dev.tristim.engine.internal.stage.Value;
import java.util.List;

/** The functions of ICC.2 Table 102 that take more than one operator. */
final class Functions {
  /** Values from here up count as true. */
  static final double TRUE_FROM = 0.5;

  /** As in iccDEV. The text's 1e-8 is finer than a float32Number near 1. */
  private static final double NEAR = 1e-5;

  private static final double FLOAT_OVERFLOW = 0x1p128;

  private Functions() {}

  static Value not(Value x) {
    return x.apply(Operator.LESS, TRUE_FROM);
  }

  /** NaN is neither true nor {@link #not} true. */
  private static Value isTrue(Value x) {
    return x.times(-1).apply(Operator.LESS_OR_EQUAL, -TRUE_FROM);
  }

  static Value and(Value x, Value y) {
    return isTrue(x).times(isTrue(y));
  }

  static Value or(Value x, Value y) {
    return isTrue(x).max(isTrue(y));
  }

  static Value exclusiveOr(Value x, Value y) {
    return isTrue(x).times(not(y)).plus(not(x).times(isTrue(y)));
  }

  static Value near(Value x, Value y) {
    return x.minus(y).abs().apply(Operator.LESS, NEAR);
  }

  static Value isReal(Value x) {
    return x.abs().apply(Operator.LESS, FLOAT_OVERFLOW);
  }

  static Value sign(Value x) {
    return x.times(-1).apply(Operator.LESS, 0).minus(x.apply(Operator.LESS, 0));
  }

  static Value truncate(Value x) {
    return withSign(x.abs().apply(Operator.FLOOR), x);
  }

  /** By the fraction, because adding one half to a float can itself round up. */
  static Value round(Value x) {
    Value whole = x.abs().apply(Operator.FLOOR);
    return withSign(x.abs().minus(whole).ifLess(0.5, whole, whole.plus(1)), x);
  }

  private static Value withSign(Value magnitude, Value x) {
    return x.ifLess(0, magnitude.times(-1), magnitude);
  }

  static List<Value> toPolar(Value x, Value y) {
    Value degrees = y.apply(Operator.ATAN2, x).times(180 / Math.PI);
    return List.of(
        x.times(x).plus(y.times(y)).sqrt(), degrees.ifLess(0, degrees.plus(360), degrees));
  }

  static List<Value> fromPolar(Value radius, Value degrees) {
    Value angle = degrees.times(Math.PI / 180);
    return List.of(
        radius.times(angle.apply(Operator.COS)), radius.times(angle.apply(Operator.SIN)));
  }

  static List<Value> toLab(Value x, Value y, Value z) {
    Curve root = new Curve.LabCompand();
    Value fy = y.apply(root);
    return List.of(
        fy.times(116).minus(16),
        x.apply(root).minus(fy).times(500),
        fy.minus(z.apply(root)).times(200));
  }

  static List<Value> fromLab(Value l, Value a, Value b) {
    Curve cube = new Curve.LabExpand();
    Value fy = l.plus(16).over(116);
    return List.of(
        fy.plus(a.over(500)).apply(cube), fy.apply(cube), fy.minus(b.over(200)).apply(cube));
  }
}
