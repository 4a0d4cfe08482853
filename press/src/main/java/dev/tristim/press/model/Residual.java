package dev.tristim.press.model;

import java.util.List;

/** What the physical model leaves unexplained of a reading, in each output. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Residual(Reading reading, double[] values) {
  double[] recipe() {
    return reading.recipe();
  }

  static double[] column(List<Residual> residuals, int output) {
    return residuals.stream().mapToDouble(residual -> residual.values[output]).toArray();
  }
}
