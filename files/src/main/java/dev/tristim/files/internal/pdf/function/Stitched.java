package dev.tristim.files.internal.pdf.function;

import java.util.List;
import java.util.function.DoubleConsumer;

/** Type 3: functions of one input, end to end (7.10.4). */
final class Stitched implements PdfFunction {
  private final Intervals domain;
  private final Intervals range;
  private final Intervals encode;
  private final float[] edges;
  private final List<PdfFunction> parts;
  private final Work work;

  Stitched(
      Intervals domain,
      Intervals range,
      Intervals encode,
      float[] bounds,
      List<PdfFunction> parts,
      Work work) {
    this.domain = domain;
    this.range = range;
    this.encode = encode;
    this.parts = parts;
    this.work = work;
    edges = new float[parts.size() + 1];
    edges[0] = (float) domain.from(0);
    for (int i = 1; i < parts.size(); i++) {
      edges[i] = Math.max(edges[i - 1], domain.clip(0, bounds[i - 1]));
    }
    edges[parts.size()] = (float) domain.to(0);
  }

  @Override
  public int inputs() {
    return 1;
  }

  @Override
  public int outputs() {
    return parts.getFirst().outputs();
  }

  @Override
  public float[] at(float... inputs) {
    float input = domain.clip(0, inputs[0]);
    int part = 0;
    // The start of the domain belongs to the first part, even if that has no width.
    for (int last = input == edges[0] ? 0 : parts.size() - 1; part < last; ) {
      int middle = (part + last + 1) >>> 1;
      if (input >= edges[middle]) {
        part = middle;
      } else {
        last = middle - 1;
      }
    }
    float[] result = parts.get(part).at((float) encoded(part, input));
    for (int j = 0; j < result.length; j++) {
      result[j] = range.clip(j, result[j]);
    }
    return result;
  }

  private double encoded(int part, double input) {
    double width = (double) edges[part + 1] - edges[part];
    return encode.at(part, width == 0 ? 0 : (input - edges[part]) / width);
  }

  @Override
  public void corners(double from, double to, DoubleConsumer found) {
    work.spend(16L * parts.size());
    for (int i = 0; i < parts.size(); i++) {
      int part = i;
      double start = Math.max(from, edges[i]);
      double end = Math.min(to, edges[i + 1]);
      if (edges[i] > from && edges[i] < to) {
        found.accept(edges[i]);
      }
      if (start < end) {
        double a = encoded(i, start);
        double b = encoded(i, end);
        double width = (double) edges[i + 1] - edges[i];
        parts
            .get(i)
            .corners(
                Math.min(a, b),
                Math.max(a, b),
                inner -> found.accept(edges[part] + width * encode.share(part, inner)));
      }
    }
  }
}
