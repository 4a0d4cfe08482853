package dev.tristim.engine.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.Segmented;
import dev.tristim.engine.internal.kernel.ClippedLine;
import dev.tristim.engine.internal.kernel.Kernels;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ToneFitterTest {
  private static final ClippedLine UNIT = ClippedLine.IDENTITY.then(List.of(Curve.Clip.UNIT));

  /** The decoding of sRGB and BT.709, and their inverses: exponent, offset, knee and slope. */
  @ParameterizedTest
  @CsvSource({"2.4, 0.055, 0.04045, 12.92", "2.2222222, 0.099, 0.081, 4.5"})
  void fitsTheCommonCurvesWithExactEnds(double gamma, double offset, double knee, double slope) {
    for (Segmented curve :
        List.of(
            Segmented.above(
                knee,
                new Curve.Linear(1 / slope, 0),
                new Curve.Power(1 / (1 + offset), offset / (1 + offset), gamma, 1, 0)),
            Segmented.above(
                knee / slope,
                new Curve.Linear(slope, 0),
                new Curve.Power(1, 0, 1 / gamma, 1 + offset, -offset)))) {
      int n = 100_003;
      float[] w = new float[3 * n];
      for (int i = 0; i < n; i++) {
        w[i] = (i - 1f) / (n - 3);
      }

      Kernels.SCALAR
          .curves()
          .tone(w, n, 0, 2 * n, ToneFitter.fit(UNIT, curve, List.of()).orElseThrow(), n);

      assertThat(
              IntStream.range(0, n)
                  .mapToDouble(i -> Math.abs(w[n + i] - curve.valueAt(Math.clamp(w[i], 0, 1))))
                  .max()
                  .orElseThrow())
          .isLessThan(3e-6);
      assertThat(new float[] {w[n], w[n + 1], w[2 * n - 2], w[2 * n - 1]})
          .containsExactly(0, 0, 1, 1);
    }
  }

  @Test
  void declinesAnUnboundedRangeAndAPowerThatNoShortPolynomialFollows() {
    Curve.Linear toe = new Curve.Linear(1, 0);
    assertThat(
            ToneFitter.fit(
                ClippedLine.IDENTITY, Segmented.above(0.1, toe, new Curve.Power(2.2)), List.of()))
        .isEmpty();
    assertThat(ToneFitter.fit(UNIT, Segmented.above(1e-9, toe, new Curve.Power(0.1)), List.of()))
        .isEmpty();
  }
}
