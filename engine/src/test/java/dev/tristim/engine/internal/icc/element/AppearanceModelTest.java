package dev.tristim.engine.internal.icc.element;

import static dev.tristim.engine.Colors.numbers;
import static dev.tristim.engine.internal.icc.element.Elements.assertGives;
import static dev.tristim.engine.internal.icc.element.Elements.assertRefused;
import static dev.tristim.engine.internal.icc.element.Elements.assertUnknownInVersion4;
import static dev.tristim.engine.internal.icc.element.Elements.lower;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.internal.icc.write.ElementWriter;
import dev.tristim.engine.internal.stage.Chain;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the stages with CIECAM02 as it is published, changed as ICC.2 Annex C says. */
class AppearanceModelTest {
  private static final double ADAPTING = 318;
  private static final double BACKGROUND = 20;
  private static final double SURROUND = 0.59;
  private static final double INDUCTION = 0.95;
  private static final double FACTOR = 0.9;
  private static final double[] WHITE = {0.9505, 1, 1.0888};
  private static final double[][] COLORS = {
    {0.9505, 1, 1.0888},
    {0.41, 0.21, 0.02},
    {0.36, 0.72, 0.12},
    {0.18, 0.07, 0.95},
    {0.54, 0.79, 1.07},
    {0.004, 0.005, 0.003},
    {3, 2.5, 2}
  };

  private static double[] scaled(double[] xyz, double scale) {
    return Arrays.stream(xyz).map(value -> value * scale).toArray();
  }

  private static byte[] element(String type, double whiteY, double adapting) {
    return ElementWriter.start(type, 3, 3)
        .f32(scaled(WHITE, whiteY))
        .f32(adapting, BACKGROUND, SURROUND, INDUCTION, FACTOR)
        .toBytes();
  }

  private static double[] cones(double[] xyz) {
    return numbers(
        0.38970 * xyz[0] + 0.68898 * xyz[1] - 0.07868 * xyz[2],
        -0.22981 * xyz[0] + 1.18340 * xyz[1] + 0.04641 * xyz[2],
        xyz[2]);
  }

  private static double hyperbola(double x, double exponent) {
    double k = 1 / (5 * ADAPTING + 1);
    double fl =
        0.2 * Math.pow(k, 4) * 5 * ADAPTING
            + 0.1 * Math.pow(1 - Math.pow(k, 4), 2) * Math.cbrt(5 * ADAPTING);
    return 400 * Math.pow(fl * x, exponent) / (27.13 + Math.pow(fl * x, exponent));
  }

  private static double g(double x) {
    return x < 4.0 / 255
        ? g(4.0 / 255) * x * 255 / 4
        : (1.2307 * hyperbola(x, 0.3169) / hyperbola(1, 0.3169) - 0.2307) * hyperbola(1, 0.42);
  }

  private static double gain(int cone, double[] white) {
    double d = FACTOR * (1 - Math.exp(-(ADAPTING + 42) / 92) / 3.6);
    return (d * white[1] / cones(white)[cone] + 1 - d) / 100;
  }

  private static double[] responses(double[] xyz, double[] white) {
    return IntStream.range(0, 3)
        .mapToDouble(i -> g(gain(i, white) * Math.max(0, cones(xyz)[i])) + 0.1)
        .toArray();
  }

  private static double[] jab(double[] xyz, double[] white) {
    return jabOfResponses(responses(xyz, white), white);
  }

  private static double[] jabOfResponses(double[] r, double[] white) {
    double n = BACKGROUND / white[1];
    double nbb = 0.725 * Math.pow(1 / n, 0.2);
    double[] w = responses(white, white);
    double a = r[0] - 12 * r[1] / 11 + r[2] / 11;
    double b = (r[0] + r[1] - 2 * r[2]) / 9;
    double h = Math.atan2(b, a);
    double ratio = (2 * r[0] + r[1] + r[2] / 20 - 0.305) / (2 * w[0] + w[1] + w[2] / 20 - 0.305);
    double j = 100 * Math.pow(ratio, SURROUND * (1.48 + Math.sqrt(n)));
    double t =
        50000.0
            / 13
            * INDUCTION
            * nbb
            * (Math.cos(h + 2) + 3.8)
            / 4
            * Math.hypot(a, b)
            / (r[0] + r[1] + 21 * r[2] / 20);
    double c = Math.pow(t, 0.9) * Math.sqrt(j / 100) * Math.pow(1.64 - Math.pow(0.29, n), 0.73);
    return numbers(j, c * Math.cos(h), c * Math.sin(h));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 100})
  void bothDirectionsFollowTheModel(double whiteY) {
    for (double[] color : COLORS) {
      double[] xyz = scaled(color, whiteY);
      double[] jab = jab(xyz, scaled(WHITE, whiteY));
      assertGives(lower(element("XtoJ", whiteY, ADAPTING)), xyz, jab, 1e-3 + 1e-5 * jab[0]);
      if (jab[0] > 1e-5) {
        assertGives(lower(element("JtoX", whiteY, ADAPTING)), jab, xyz, 2e-5 * whiteY);
      }
    }
  }

  @Test
  void blackAndColoursBeyondTheCones() {
    Chain forward = lower(element("XtoJ", 100, ADAPTING));
    assertGives(forward, numbers(0, 0, 0, -1, -1, -1), new double[6], 0);
    double[] beyond = {20, 30, -5};
    assertGives(forward, beyond, jab(beyond, scaled(WHITE, 100)), 2e-3);
    assertGives(
        lower(element("JtoX", 100, ADAPTING)), numbers(0, 0, 0, -5, 20, 20), new double[6], 0);
  }

  /** iccDEV raises a negative response to zero, which is 0.1 below that of black. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 100})
  void aYellowBeyondTheConesStopsAtZeroResponse(double whiteY) {
    double[] white = scaled(WHITE, whiteY);
    double[] xyz = scaled(numbers(0.5, 0.55, 0), whiteY);
    double[] responses = responses(xyz, white);
    responses[2] = -0.2 * responses[1];
    double[] expected = cones(xyz);
    expected[2] = -0.1 / g(4.0 / 255) * 4 / 255 / gain(2, white);
    Chain chain = lower(element("JtoX", whiteY, ADAPTING));
    for (boolean kernels : new boolean[] {false, true}) {
      assertThat(cones(Elements.run(chain, kernels, jabOfResponses(responses, white))))
          .containsExactly(expected, within(2e-5 * whiteY));
    }
  }

  @Test
  void conditionsThatGiveNoNumbersAreRefused() {
    assertRefused(element("XtoJ", 1, 0), "adapting luminance is 0");
    assertRefused(element("JtoX", 0, ADAPTING), "not a white");
    assertUnknownInVersion4(element("XtoJ", 1, ADAPTING));
  }
}
