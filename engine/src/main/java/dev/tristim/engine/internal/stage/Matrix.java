package dev.tristim.engine.internal.stage;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Each output is a weighted sum of the inputs, plus an offset. */
public final class Matrix implements Stage {
  /** The largest matrix that a link may make for itself. */
  public static final int MAX_COEFFICIENTS = 1 << 24;

  private final int inputs;
  private final double[] coefficients;
  private final double[] offsets;

  /** Takes over the arrays: a row of coefficients and an offset for each output. */
  public Matrix(int inputs, double[] coefficients, double[] offsets) {
    if (coefficients.length != (long) inputs * offsets.length) {
      throw new IllegalArgumentException("the rows do not fit the offsets");
    }
    this.inputs = inputs;
    this.coefficients = coefficients;
    this.offsets = offsets;
  }

  /** Returns the matrix with these rows and no offsets. */
  public static Matrix ofRows(int inputs, double... coefficients) {
    return new Matrix(inputs, coefficients, new double[coefficients.length / inputs]);
  }

  /** Returns the matrix that scales each channel. */
  public static Matrix diagonal(double... scales) {
    return diagonal(scales, new double[scales.length]);
  }

  /** Returns the matrix that scales and then shifts each channel. */
  public static Matrix diagonal(double[] scales, double[] offsets) {
    double[] coefficients = new double[scales.length * scales.length];
    for (int i = 0; i < scales.length; i++) {
      coefficients[i * scales.length + i] = scales[i];
    }
    return new Matrix(scales.length, coefficients, offsets);
  }

  @Override
  public int inputs() {
    return inputs;
  }

  @Override
  public int outputs() {
    return offsets.length;
  }

  public double coefficient(int row, int column) {
    return coefficients[row * inputs + column];
  }

  public double offset(int row) {
    return offsets[row];
  }

  /** Returns the one matrix that does this and then the next. */
  public Matrix then(Matrix next) {
    double[] product = new double[next.outputs() * inputs];
    double[] shifted = next.offsets.clone();
    for (int row = 0; row < next.outputs(); row++) {
      for (int via = 0; via < outputs(); via++) {
        double weight = next.coefficient(row, via);
        if (weight != 0) {
          shifted[row] += weight * offsets[via];
          for (int column = 0; column < inputs; column++) {
            product[row * inputs + column] += weight * coefficient(via, column);
          }
        }
      }
    }
    return new Matrix(inputs, product, shifted);
  }

  /** Returns the matrix that scales and shifts each input, and then does this. */
  public Matrix withScaledInputs(double[] scales, double[] shifts) {
    double[] scaled = new double[coefficients.length];
    double[] shifted = offsets.clone();
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = coefficients[i] * scales[i % inputs];
      shifted[i / inputs] += coefficients[i] * shifts[i % inputs];
    }
    return new Matrix(inputs, scaled, shifted);
  }

  /** Returns the matrix that does this, and then scales and shifts each output. */
  public Matrix withScaledOutputs(double[] scales, double[] shifts) {
    double[] scaled = new double[coefficients.length];
    double[] shifted = new double[offsets.length];
    Arrays.setAll(scaled, i -> coefficients[i] * scales[i / inputs]);
    Arrays.setAll(shifted, row -> offsets[row] * scales[row] + shifts[row]);
    return new Matrix(inputs, scaled, shifted);
  }

  /** Returns the inverse of a 3x3 matrix, offsets included, unless it is singular. */
  public Optional<Matrix> inverse() {
    if (inputs != 3 || outputs() != 3) {
      throw new IllegalStateException("only a 3x3 matrix is inverted");
    }
    double determinant = 0;
    double largest = 0;
    for (int column = 0; column < 3; column++) {
      double term = coefficient(0, column) * cofactor(0, column);
      determinant += term;
      largest = Math.max(largest, Math.abs(term));
    }
    if (!(Math.abs(determinant) > 1e-9 * largest && Math.abs(determinant) > 1e-30)) {
      return Optional.empty();
    }
    double[] inverse = new double[9];
    for (int i = 0; i < 9; i++) {
      inverse[i] = cofactor(i % 3, i / 3) / determinant;
    }
    Matrix unshift =
        diagonal(new double[] {1, 1, 1}, Arrays.stream(offsets).map(v -> -v).toArray());
    return Optional.of(unshift.then(ofRows(3, inverse)));
  }

  private double cofactor(int row, int column) {
    return coefficient((row + 1) % 3, (column + 1) % 3)
            * coefficient((row + 2) % 3, (column + 2) % 3)
        - coefficient((row + 1) % 3, (column + 2) % 3)
            * coefficient((row + 2) % 3, (column + 1) % 3);
  }

  /** Returns whether each output depends on the input of the same number alone. */
  public boolean isDiagonal() {
    return inputs == outputs()
        && IntStream.range(0, coefficients.length)
            .allMatch(i -> coefficients[i] == 0 || i / inputs == i % inputs);
  }

  @Override
  public String summary() {
    return "matrix " + inputs + " to " + outputs();
  }

  @Override
  public long retainedBytes() {
    return 64 + 8L * (coefficients.length + offsets.length);
  }
}
