package dev.tristim.files.internal.pdf.function;

import java.util.List;
import java.util.function.DoubleConsumer;

/** Functions side by side, each giving one output (8.7.4.5.2). */
record Joined(List<PdfFunction> parts) implements PdfFunction {
  @Override
  public int inputs() {
    return parts.getFirst().inputs();
  }

  @Override
  public int outputs() {
    return parts.size();
  }

  @Override
  public float[] at(float... inputs) {
    float[] result = new float[parts.size()];
    for (int j = 0; j < result.length; j++) {
      result[j] = parts.get(j).at(inputs)[0];
    }
    return result;
  }

  @Override
  public void corners(double from, double to, DoubleConsumer found) {
    parts.forEach(part -> part.corners(from, to, found));
  }
}
