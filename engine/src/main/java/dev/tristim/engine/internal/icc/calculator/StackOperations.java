package dev.tristim.engine.internal.icc.calculator;

import dev.tristim.engine.internal.stage.Operator;
import dev.tristim.engine.internal.stage.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The operations that touch nothing but the stack (ICC.2 Tables 96 to 102). */
final class StackOperations {
  private final Instruction.Place place;

  /** How many values a vector has. */
  private final int width;

  private StackOperations(Instruction.Place place, int width) {
    this.place = place;
    this.width = width;
  }

  static Instruction decode(Instruction.Place place, int s, int t) {
    return new StackOperations(place, s + 1).decode(t + 1);
  }

  static Instruction push(Instruction.Place place, double... constants) {
    return new Instruction.Simple(
        place,
        0,
        constants.length,
        0,
        (frame, _) -> Arrays.stream(constants).mapToObj(frame.builder()::constant).toList());
  }

  private Instruction decode(int times) {
    int n = width;
    long cells = (long) n * times;
    return switch (place.signature()) {
      case "noop" -> push(place);
      case "pi  " -> push(place, Math.PI);
      case "+INF" -> push(place, Double.POSITIVE_INFINITY);
      case "-INF" -> push(place, Double.NEGATIVE_INFINITY);
      case "NaN " -> push(place, Double.NaN);
      case "scnt" -> new Instruction.Simple(place, 0, 1, 0, (frame, _) -> List.of(frame.depth()));
      case "copy" -> shuffle(n, n + cells, i -> i % n);
      case "rotl" -> shuffle(n, n, i -> (i + times) % n);
      case "rotr" -> shuffle(n, n, i -> Math.floorMod(i - times, n));
      case "posd" -> shuffle(n, (long) n + times, i -> i < n ? i : 0);
      case "flip" -> shuffle(n + 1L, n + 1L, i -> n - i);
      case "pop " -> shuffle(n, 0, i -> i);
      case "tran" -> shuffle(cells, cells, i -> i % n * times + i / n);
      case "solv" ->
          new Instruction.Simple(
              place,
              cells + n,
              times + 1L,
              Solver.work(n, times),
              (frame, arguments) -> Solver.solve(frame.builder(), arguments, n, times));
      case "sum " -> fold(Value::plus);
      case "prod" -> fold(Value::times);
      case "min " -> fold(Value::min);
      case "max " -> fold(Value::max);
      case "and " -> fold(Functions::and);
      case "or  " -> fold(Functions::or);
      case "gama" -> withScalar(Value::pow);
      case "sadd" -> withScalar(Value::plus);
      case "ssub" -> withScalar(Value::minus);
      case "smul" -> withScalar(Value::times);
      case "sdiv" -> withScalar(Value::over);
      case "add " -> binary(Value::plus);
      case "sub " -> binary(Value::minus);
      case "mul " -> binary(Value::times);
      case "div " -> binary(Value::over);
      case "mod " -> binary((x, y) -> x.minus(Functions.truncate(x.over(y)).times(y)));
      case "pow " -> binary(Value::pow);
      case "atn2" -> binary((x, y) -> y.apply(Operator.ATAN2, x));
      case "lt  " -> binary((x, y) -> x.apply(Operator.LESS, y));
      case "le  " -> binary((x, y) -> x.apply(Operator.LESS_OR_EQUAL, y));
      case "eq  " -> binary((x, y) -> x.apply(Operator.EQUAL, y));
      case "neq " -> binary((x, y) -> Functions.not(x.apply(Operator.EQUAL, y)));
      case "near" -> binary(Functions::near);
      case "ge  " -> binary((x, y) -> y.apply(Operator.LESS_OR_EQUAL, x));
      case "gt  " -> binary((x, y) -> y.apply(Operator.LESS, x));
      case "vmin" -> binary(Value::min);
      case "vmax" -> binary(Value::max);
      case "vand" -> binary(Functions::and);
      case "vor " -> binary(Functions::or);
      case "vxor" -> binary(Functions::exclusiveOr);
      case "sq  " -> unary(x -> x.times(x));
      case "sqrt" -> unary(Value::sqrt);
      case "cb  " -> unary(x -> x.times(x).times(x));
      case "cbrt" -> unary(Operator.CUBE_ROOT);
      case "abs " -> unary(Value::abs);
      case "neg " -> unary(x -> x.times(-1));
      case "rond" -> unary(Functions::round);
      case "flor" -> unary(Operator.FLOOR);
      case "ceil" -> unary(x -> x.times(-1).apply(Operator.FLOOR).times(-1));
      case "trnc" -> unary(Functions::truncate);
      case "sign" -> unary(Functions::sign);
      case "exp " -> unary(Operator.EXP);
      case "log " -> unary(Operator.LOG10);
      case "ln  " -> unary(Operator.LN);
      case "not " -> unary(Functions::not);
      case "rnum" -> unary(Functions::isReal);
      case "sin " -> unary(Operator.SIN);
      case "cos " -> unary(Operator.COS);
      case "tan " -> unary(Operator.TAN);
      case "asin" -> unary(Operator.ASIN);
      case "acos" -> unary(Operator.ACOS);
      case "atan" -> unary(Operator.ATAN);
      case "ctop" -> vectors(2, 2, v -> Functions.toPolar(v.get(0), v.get(1)));
      case "ptoc" -> vectors(2, 2, v -> Functions.fromPolar(v.get(0), v.get(1)));
      case "tLab" -> vectors(3, 3, v -> Functions.toLab(v.get(0), v.get(1), v.get(2)));
      case "tXYZ" -> vectors(3, 3, v -> Functions.fromLab(v.get(0), v.get(1), v.get(2)));
      default -> throw place.invalid("there is no such operation");
    };
  }

  private Instruction of(long takes, long gives, UnaryOperator<List<Value>> action) {
    return new Instruction.Simple(place, takes, gives, 0, (_, values) -> action.apply(values));
  }

  /** Each result is the argument whose index the source gives. */
  private Instruction shuffle(long takes, long gives, IntUnaryOperator source) {
    return of(
        takes, gives, v -> IntStream.range(0, (int) gives).map(source).mapToObj(v::get).toList());
  }

  private Instruction fold(BinaryOperator<Value> function) {
    return of(width + 1L, 1, v -> List.of(v.stream().reduce(function).orElseThrow()));
  }

  private Instruction withScalar(BinaryOperator<Value> function) {
    return of(
        width + 1L,
        width,
        v -> v.stream().limit(width).map(x -> function.apply(x, v.getLast())).toList());
  }

  private Instruction unary(Operator operator) {
    return unary(x -> x.apply(operator));
  }

  private Instruction unary(UnaryOperator<Value> function) {
    return of(width, width, v -> v.stream().map(function).toList());
  }

  private Instruction binary(BinaryOperator<Value> function) {
    return vectors(2, 1, v -> List.of(function.apply(v.get(0), v.get(1))));
  }

  /** Applies a function to the values at each index of some vectors. */
  private Instruction vectors(int takes, int gives, UnaryOperator<List<Value>> function) {
    return of(
        (long) takes * width,
        (long) gives * width,
        arguments -> {
          List<List<Value>> results = new ArrayList<>();
          for (int i = 0; i < width; i++) {
            int index = i;
            results.add(
                function.apply(
                    IntStream.range(0, takes)
                        .mapToObj(v -> arguments.get(v * width + index))
                        .toList()));
          }
          return IntStream.range(0, gives * width)
              .mapToObj(i -> results.get(i % width).get(i / width))
              .toList();
        });
  }
}
