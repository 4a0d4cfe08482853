package dev.tristim.server.internal.core.press;

import java.util.Arrays;
import java.util.List;

/** Four decimals keep a report's JSON short, and are more than any instrument resolves. */
final class Decimals {
  private Decimals() {}

  static double rounded(double value) {
    return Math.round(value * 1e4) / 1e4;
  }

  static List<Double> rounded(double[] values, double scale) {
    return Arrays.stream(values).mapToObj(value -> rounded(value * scale)).toList();
  }
}
