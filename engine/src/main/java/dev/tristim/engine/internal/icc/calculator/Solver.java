package dev.tristim.engine.internal.icc.calculator;

import dev.tristim.engine.internal.stage.DataflowBuilder;
import dev.tristim.engine.internal.stage.Operator;
import dev.tristim.engine.internal.stage.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Solves {@code A x = y} by modified Gram-Schmidt, which needs no pivots and so no branches. With
 * more rows than columns x is the least-squares solution, and with fewer it is the shortest one.
 */
final class Solver {
  /** A vector depends on the others if less than this share of its length is its own. */
  private static final double DEPENDENT = 1e-6;

  private final DataflowBuilder builder;

  /** The longer of the rows and the columns, made orthogonal. */
  private final List<List<Value>> basis = new ArrayList<>();

  private final List<Value> squaredLengths = new ArrayList<>();

  /** For each vector, how much of each earlier one was taken out of it. */
  private final List<List<Value>> shares = new ArrayList<>();

  private Value solved;

  private Solver(DataflowBuilder builder) {
    this.builder = builder;
    solved = builder.constant(1);
  }

  /** Errs high, so that a system within the limit on work is also within that on values. */
  static long work(long rows, long columns) {
    return 16 * rows * columns * (Math.min(rows, columns) + 2);
  }

  /** Takes A row by row and then y. Returns x and 1, or zeros if A is singular. */
  static List<Value> solve(DataflowBuilder builder, List<Value> arguments, int rows, int columns) {
    Solver solver = new Solver(builder);
    List<Value> y = arguments.subList(rows * columns, arguments.size());
    for (int i = 0; i < Math.min(rows, columns); i++) {
      int column = i;
      solver.extendBasis(
          rows < columns
              ? arguments.subList(i * columns, (i + 1) * columns)
              : IntStream.range(0, rows)
                  .mapToObj(r -> arguments.get(r * columns + column))
                  .toList());
    }
    List<Value> results = new ArrayList<>();
    for (Value x : rows < columns ? solver.shortest(y, columns) : solver.leastSquares(y)) {
      results.add(solver.solved.ifLess(Functions.TRUE_FROM, builder.constant(0), x));
    }
    results.add(solver.solved);
    return results;
  }

  private void extendBasis(List<Value> vector) {
    List<Value> rest = new ArrayList<>(vector);
    shares.add(takeOutBasis(rest));
    basis.add(rest);
    squaredLengths.add(dot(rest, rest));
    Value noise = dot(vector, vector).times(DEPENDENT * DEPENDENT);
    solved = solved.times(noise.apply(Operator.LESS, squaredLengths.getLast()));
  }

  /** Leaves what is orthogonal to the basis, and returns how much of each vector was taken out. */
  private List<Value> takeOutBasis(List<Value> rest) {
    List<Value> taken = new ArrayList<>();
    for (int i = 0; i < basis.size(); i++) {
      taken.add(dot(rest, basis.get(i)).over(squaredLengths.get(i)));
      subtract(rest, basis.get(i), taken.getLast());
    }
    return taken;
  }

  private List<Value> leastSquares(List<Value> y) {
    List<Value> x = takeOutBasis(new ArrayList<>(y));
    for (int i = x.size() - 1; i > 0; i--) {
      subtract(x, shares.get(i), x.get(i));
    }
    return x;
  }

  private List<Value> shortest(List<Value> y, int columns) {
    List<Value> x = new ArrayList<>(Collections.nCopies(columns, builder.constant(0)));
    for (int i = 0; i < basis.size(); i++) {
      // What is still missing along this row, which the later rows of the basis leave alone.
      Value reached = builder.constant(0);
      for (int j = 0; j < i; j++) {
        reached = reached.plus(shares.get(i).get(j).times(dot(x, basis.get(j))));
      }
      subtract(x, basis.get(i), reached.minus(y.get(i)).over(squaredLengths.get(i)));
    }
    return x;
  }

  private static void subtract(List<Value> from, List<Value> vector, Value times) {
    for (int i = 0; i < vector.size(); i++) {
      from.set(i, from.get(i).minus(vector.get(i).times(times)));
    }
  }

  private static Value dot(List<Value> a, List<Value> b) {
    return IntStream.range(0, a.size())
        .mapToObj(i -> a.get(i).times(b.get(i)))
        .reduce(Value::plus)
        .orElseThrow();
  }
}
