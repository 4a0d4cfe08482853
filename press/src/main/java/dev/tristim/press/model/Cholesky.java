package dev.tristim.press.model;

import dev.tristim.engine.Supervisor;

/** A symmetric positive definite matrix, as the lower triangle whose square it is. */
final class Cholesky {
  private final double[][] rows;

  /** Takes over the lower triangle of the matrix. */
  Cholesky(double[][] rows, Supervisor supervisor) {
    this.rows = rows;
    for (int i = 0; i < rows.length; i++) {
      supervisor.checkpoint();
      double[] row = rows[i];
      for (int j = 0; j < i; j++) {
        row[j] = (row[j] - dot(row, rows[j], 0, j)) / rows[j][j];
      }
      // Rounding may take the pivot of a nearly singular matrix below zero.
      row[i] = Math.sqrt(Math.max(row[i] - dot(row, row, 0, i), 1e-14 * row[i]));
    }
  }

  static double dot(double[] a, double[] b, int from, int to) {
    // Four sums, because each addition waits for the one before it.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    for (; i + 3 < to; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Returns the inverse matrix times a vector. */
  double[] solve(double[] vector) {
    double[] x = vector.clone();
    substitute(x, 0);
    for (int i = x.length - 1; i >= 0; i--) {
      double[] row = rows[i];
      double value = x[i] / row[i];
      x[i] = value;
      for (int j = 0; j < i; j++) {
        x[j] -= row[j] * value;
      }
    }
    return x;
  }

  /** Returns one diagonal element of the inverse matrix. */
  double inverseDiagonal(int index) {
    double[] x = new double[rows.length];
    x[index] = 1;
    substitute(x, index);
    return dot(x, x, index, x.length);
  }

  double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      sum += 2 * StrictMath.log(rows[i][i]);
    }
    return sum;
  }

  private void substitute(double[] x, int first) {
    for (int i = first; i < x.length; i++) {
      x[i] = (x[i] - dot(rows[i], x, first, i)) / rows[i][i];
    }
  }
}
