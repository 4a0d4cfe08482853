package dev.tristim.files.internal.pdf.function;

/** Type 2: goes from one value to another by a power of its input (7.10.3). */
final class Exponential implements PdfFunction {
  private final Intervals domain;
  private final Intervals range;
  private final float[] start;
  private final float[] end;
  private final double exponent;

  Exponential(Intervals domain, Intervals range, float[] start, float[] end, double exponent) {
    this.domain = domain;
    this.range = range;
    this.start = start;
    this.end = end;
    this.exponent = exponent;
  }

  @Override
  public int inputs() {
    return 1;
  }

  @Override
  public int outputs() {
    return start.length;
  }

  @Override
  public float[] at(float... inputs) {
    double share = Math.pow(domain.clip(0, inputs[0]), exponent);
    float[] result = new float[start.length];
    for (int j = 0; j < result.length; j++) {
      result[j] = range.clip(j, start[j] + share * ((double) end[j] - start[j]));
    }
    return result;
  }
}
