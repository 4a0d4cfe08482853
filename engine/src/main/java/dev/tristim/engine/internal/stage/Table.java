package dev.tristim.engine.internal.stage;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A grid of output values over the unit cube. Input is clipped to 0..1. */
public final class Table implements Stage {
  /** Spare values after the last node, so that a kernel can load eight from any place. */
  public static final int SLACK = 7;

  /** How values between the nodes are found. */
  public enum Interpolation {
    /** Linear along every axis. */
    MULTILINEAR,
    /** Tetrahedral in the last three axes, linear along any before them. */
    TETRAHEDRAL
  }

  private final int[] gridPoints;
  private final int[] strides;
  private final int outputs;
  private final float[] values;
  private final Interpolation interpolation;

  /**
   * Takes over the arrays.
   *
   * @param gridPoints two or more for each input
   * @param values the outputs of each node together, the last axis varying fastest
   */
  public Table(int[] gridPoints, int outputs, float[] values, Interpolation interpolation) {
    this.gridPoints = gridPoints;
    this.outputs = outputs;
    this.interpolation = gridPoints.length < 3 ? Interpolation.MULTILINEAR : interpolation;
    this.strides = new int[gridPoints.length];
    int size = outputs;
    for (int axis = gridPoints.length - 1; axis >= 0; axis--) {
      strides[axis] = size;
      size *= gridPoints[axis];
    }
    if (values.length != size) {
      throw new IllegalArgumentException("the values do not fit the grid");
    }
    this.values = Arrays.copyOf(values, size + SLACK);
  }

  /** Returns the table that holds a function's value at each node. */
  public static Table sample(
      int[] gridPoints,
      int outputs,
      Interpolation interpolation,
      UnaryOperator<double[]> function) {
    int nodes = Arrays.stream(gridPoints).reduce(1, Math::multiplyExact);
    float[] values = new float[Math.multiplyExact(nodes, outputs)];
    for (int node = 0; node < nodes; node++) {
      double[] position = new double[gridPoints.length];
      for (int axis = gridPoints.length - 1, rest = node; axis >= 0; axis--) {
        position[axis] = rest % gridPoints[axis] / (gridPoints[axis] - 1.0);
        rest /= gridPoints[axis];
      }
      double[] result = function.apply(position);
      for (int output = 0; output < outputs; output++) {
        values[node * outputs + output] = (float) result[output];
      }
    }
    return new Table(gridPoints, outputs, values, interpolation);
  }

  @Override
  public int inputs() {
    return gridPoints.length;
  }

  @Override
  public int outputs() {
    return outputs;
  }

  public int gridPoints(int axis) {
    return gridPoints[axis];
  }

  /** Returns the distance in {@link #values} between neighbours along an axis. */
  public int stride(int axis) {
    return strides[axis];
  }

  /** Returns the values followed by {@link #SLACK}. The caller must not change them. */
  public float[] values() {
    return values;
  }

  public Interpolation interpolation() {
    return interpolation;
  }

  /** Returns the same nodes, interpolated in another way. */
  public Table with(Interpolation other) {
    return new Table(gridPoints, outputs, Arrays.copyOf(values, values.length - SLACK), other);
  }

  /** Returns the table whose nodes have been through a matrix. */
  public Table then(Matrix matrix) {
    int nodes = (values.length - SLACK) / outputs;
    float[] results = new float[nodes * matrix.outputs()];
    for (int node = 0; node < nodes; node++) {
      for (int row = 0; row < matrix.outputs(); row++) {
        double sum = matrix.offset(row);
        for (int column = 0; column < outputs; column++) {
          sum += matrix.coefficient(row, column) * values[node * outputs + column];
        }
        results[node * matrix.outputs() + row] = (float) sum;
      }
    }
    return new Table(gridPoints, matrix.outputs(), results, interpolation);
  }

  @Override
  public String summary() {
    String grid =
        Arrays.stream(gridPoints).mapToObj(Integer::toString).collect(Collectors.joining("x"));
    return "table "
        + grid
        + " to "
        + outputs
        + ", "
        + interpolation.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public long retainedBytes() {
    return 128 + 4L * values.length;
  }
}
