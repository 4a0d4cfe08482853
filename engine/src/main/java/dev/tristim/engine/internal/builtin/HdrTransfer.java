package dev.tristim.engine.internal.builtin;

import static dev.tristim.engine.internal.icc.write.ElementWriter.constant;
import static dev.tristim.engine.internal.icc.write.ElementWriter.formula;

import dev.tristim.engine.internal.icc.write.ElementWriter;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A transfer function of ITU-R BT.2100 as processing elements. Light is 1 at the reference white of
 * BT.2408, so that paper white and HDR diffuse white meet, and highlights lie above 1.
 *
 * @param cicpCode the function's number in ITU-T H.273
 * @param light the function from signal to light
 */
record HdrTransfer(
    int cicpCode, DoubleUnaryOperator light, List<byte[]> toLight, List<byte[]> fromLight) {
  /** Display light, with reference white at 203 cd/m². */
  static HdrTransfer pq() {
    double m1 = 2610.0 / 16384;
    double m2 = 2523.0 / 32;
    double c1 = 3424.0 / 4096;
    double c2 = 2413.0 / 128;
    double c3 = 2392.0 / 128;
    double peak = 10000.0 / 203;
    DoubleUnaryOperator light =
        signal -> {
          double u = StrictMath.pow(signal, 1 / m2);
          return peak * StrictMath.pow(Math.max(u - c1, 0) / (c2 - c3 * u), 1 / m1);
        };
    // No formula type is a quotient, so (u - c1) / (c2 - c3 u) is written k / (c2 - c3 u) - 1 / c3.
    double k = c2 / c3 - c1;
    List<byte[]> toLight =
        List.of(
            between(0, 1, 0, 1, formula(0, 1 / m2, 1, 0, 0)),
            between(c1, 1, 0, 1, formula(0, -1, -c3 / k, c2 / k, -1 / c3)),
            between(0, 1, 0, peak, formula(0, 1 / m1, StrictMath.pow(peak, m1), 0, 0)));
    List<byte[]> fromLight =
        List.of(
            between(0, peak, 0, 1, formula(0, m1, 1 / peak, 0, 0)),
            between(0, 1, k, k / (1 + c3), formula(0, -1, c3 / k, 1 / k, 0)),
            between(k / (1 + c3), k, 1, 0, formula(0, m2, -1, c2 / c3, 0)));
    return new HdrTransfer(16, light, toLight, fromLight);
  }

  /** Scene light, with reference white at 75 % of the signal. */
  static HdrTransfer hlg() {
    double a = 0.17883277;
    double b = 1 - 4 * a;
    double c = 0.5 - a * StrictMath.log(4 * a);
    DoubleUnaryOperator twelfths =
        signal -> signal <= 0.5 ? 4 * signal * signal : StrictMath.exp((signal - c) / a) + b;
    double white = twelfths.applyAsDouble(0.75);
    double peak = twelfths.applyAsDouble(1) / white;
    byte[] toLight =
        ElementWriter.segmented(
            new double[] {0, 0.5, 1},
            constant(0),
            formula(0, 2, 2 / Math.sqrt(white), 0, 0),
            formula(2, 1 / white, Math.E, 1 / a, -c / a, b / white),
            constant(peak));
    byte[] fromLight =
        ElementWriter.segmented(
            new double[] {0, 1 / white, peak},
            constant(0),
            formula(0, 0.5, white / 4, 0, 0),
            formula(1, 1, a * StrictMath.log(10), white, -b, c),
            constant(1));
    return new HdrTransfer(
        18,
        signal -> twelfths.applyAsDouble(signal) / white,
        List.of(ElementWriter.curves(3, toLight)),
        List.of(ElementWriter.curves(3, fromLight)));
  }

  /** Returns a curve set that follows a formula between two inputs and is level beyond them. */
  private static byte[] between(
      double from, double to, double below, double above, byte[] formula) {
    return ElementWriter.curves(
        3,
        ElementWriter.segmented(
            new double[] {from, to}, constant(below), formula, constant(above)));
  }
}
