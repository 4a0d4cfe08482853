package dev.tristim.engine.internal.stage;

import dev.tristim.engine.internal.curve.Curve;
import java.util.List;
import java.util.OptionalDouble;

/** A number for each pixel, in a {@link DataflowBuilder}. See {@link Operator} for the rules. */
public final class Value {
  private final DataflowBuilder builder;
  private final int number;
  private final OptionalDouble constant;

  Value(DataflowBuilder builder, int number, OptionalDouble constant) {
    this.builder = builder;
    this.number = number;
    this.constant = constant;
  }

  int number() {
    return number;
  }

  public boolean isConstant() {
    return constant.isPresent();
  }

  public double constant() {
    return constant.orElseThrow();
  }

  boolean is(double value) {
    return isConstant() && constant() == value;
  }

  /** Applies an operator of one operand, such as {@link Operator#COS}. */
  public Value apply(Operator operator) {
    return builder.apply(operator, this);
  }

  /** Applies an operator of two operands, of which this is the first. */
  public Value apply(Operator operator, Value second) {
    return builder.apply(operator, this, second);
  }

  public Value apply(Operator operator, double second) {
    return apply(operator, builder.constant(second));
  }

  public Value apply(Curve curve) {
    return isConstant()
        ? builder.constant(curve.valueAt(constant()))
        : builder.apply(List.of(Curves.all(1, curve)), List.of(this)).getFirst();
  }

  public Value plus(Value other) {
    return apply(Operator.ADD, other);
  }

  public Value plus(double other) {
    return apply(Operator.ADD, other);
  }

  public Value minus(Value other) {
    return apply(Operator.SUBTRACT, other);
  }

  public Value minus(double other) {
    return apply(Operator.SUBTRACT, other);
  }

  public Value times(Value other) {
    return apply(Operator.MULTIPLY, other);
  }

  public Value times(double other) {
    return apply(Operator.MULTIPLY, other);
  }

  public Value over(Value other) {
    return apply(Operator.DIVIDE, other);
  }

  public Value over(double other) {
    return apply(Operator.DIVIDE, other);
  }

  public Value pow(Value exponent) {
    return apply(Operator.POWER, exponent);
  }

  public Value pow(double exponent) {
    return apply(Operator.POWER, exponent);
  }

  public Value sqrt() {
    return apply(Operator.SQUARE_ROOT);
  }

  public Value abs() {
    return apply(Operator.ABSOLUTE);
  }

  /** Returns the lesser value, or this one if either is NaN. */
  public Value min(Value other) {
    return other.ifLess(this, other, this);
  }

  /** Returns the greater value, or this one if either is NaN. */
  public Value max(Value other) {
    return ifLess(other, other, this);
  }

  /** Returns {@code this < limit ? then : otherwise}. The value not chosen may be anything. */
  public Value ifLess(Value limit, Value then, Value otherwise) {
    return builder.apply(Operator.IF_LESS, this, limit, then, otherwise);
  }

  public Value ifLess(double limit, Value then, Value otherwise) {
    return ifLess(builder.constant(limit), then, otherwise);
  }
}
