package dev.tristim.press.model;

import java.util.List;

/**
 * What the physical model leaves unexplained of a reading, in each output.
 *
 * @param weight how many patches it counts as
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Residual(Reading reading, double[] values, double weight) {
  /** Returns this with the paper kept as it was measured, since all else is seen against it. */
  Residual pinningPaper() {
    return reading.totalInk() == 0 ? new Residual(reading, values, 1000 * weight) : this;
  }

  double[] recipe() {
    return reading.recipe();
  }

  static double[] column(List<Residual> residuals, int output) {
    return residuals.stream().mapToDouble(residual -> residual.values[output]).toArray();
  }
}
