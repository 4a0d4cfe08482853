package dev.tristim.files.internal.pdf.function;

/** The least and the most of several numbers in turn, as in Domain, Range, Encode and Decode. */
final class Intervals {
  private final float[] ends;

  Intervals(float[] ends) {
    this.ends = ends;
  }

  int count() {
    return ends.length / 2;
  }

  double from(int i) {
    return ends[2 * i];
  }

  double to(int i) {
    return ends[2 * i + 1];
  }

  /** Returns a finite number: what is no number counts as 0. Intervals that are absent are open. */
  float clip(int i, double value) {
    double number = Double.isNaN(value) ? 0 : value;
    return (float)
        (i < count()
            ? Math.max(from(i), Math.min(to(i), number))
            : Math.clamp(number, -Float.MAX_VALUE, Float.MAX_VALUE));
  }

  double at(int i, double share) {
    return from(i) + share * (to(i) - from(i));
  }

  double share(int i, double value) {
    return to(i) == from(i) ? 0 : (value - from(i)) / (to(i) - from(i));
  }
}
