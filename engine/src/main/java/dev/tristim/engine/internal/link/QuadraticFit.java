package dev.tristim.engine.internal.link;

import dev.tristim.engine.internal.stage.Matrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

/** The least-squares parabola through some points. */
final class QuadraticFit {
  private final double[] sumsOfPowers = new double[5];
  private final double[] sumsWithY = new double[3];

  void add(double x, double y) {
    double power = 1;
    for (int i = 0; i < sumsOfPowers.length; i++) {
      sumsOfPowers[i] += power;
      if (i < sumsWithY.length) {
        sumsWithY[i] += power * y;
      }
      power *= x;
    }
  }

  /** Returns the x at which the parabola rises through zero, if four or more points say so. */
  OptionalDouble risingZero() {
    double[] normalEquations = new double[9];
    Arrays.setAll(normalEquations, i -> sumsOfPowers[i / 3 + i % 3]);
    Optional<Matrix> solver = Matrix.ofRows(3, normalEquations).inverse();
    if (sumsOfPowers[0] < 4 || solver.isEmpty()) {
      return OptionalDouble.empty();
    }
    Matrix solution = Matrix.ofRows(1, sumsWithY).then(solver.get());
    double c = solution.coefficient(0, 0);
    double b = solution.coefficient(1, 0);
    double a = solution.coefficient(2, 0);
    double root = Math.sqrt(b * b - 4 * a * c);
    // Two forms of the same zero; the first stays exact when the points lie on a line.
    double zero = b > 0 ? -2 * c / (b + root) : (root - b) / (2 * a);
    return Double.isFinite(zero) ? OptionalDouble.of(zero) : OptionalDouble.empty();
  }
}
