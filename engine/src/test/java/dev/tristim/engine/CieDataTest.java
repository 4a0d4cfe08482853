package dev.tristim.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.spectral.CieIlluminant;
import dev.tristim.engine.internal.spectral.CieObserver;
import dev.tristim.engine.internal.spectral.Observer;
import dev.tristim.engine.internal.spectral.Spectrum;
import dev.tristim.engine.internal.stage.SpectralRange;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CieDataTest {
  @ParameterizedTest
  @EnumSource
  void observersAreTheTablesOfTheCie(CieObserver observer) {
    List<Spectrum> expected = Colord.observer(observer.name());
    Observer actual = observer.on(expected.getFirst().range());

    assertThat(actual.x().toArray()).containsExactly(expected.get(0).toArray(), within(1e-7));
    assertThat(actual.y().toArray()).containsExactly(expected.get(1).toArray(), within(1e-7));
    assertThat(actual.z().toArray()).containsExactly(expected.get(2).toArray(), within(1e-7));
  }

  /** From the CIE's 1 nm table of V(λ). A straight line is 0.002 off at 507 nm. */
  @ParameterizedTest
  @CsvSource({"507, 0.44431", "532, 0.8849624", "633, 0.2353344"})
  void observersAreRightBetweenTheirFigures(double wavelength, double y) {
    assertThat(CieObserver.CIE_1931.on(new SpectralRange(wavelength, wavelength, 1)).y().value(0))
        .isCloseTo(y, within(3e-4));
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "D75")
  void illuminantsAreTheTablesOfTheCie(CieIlluminant illuminant) {
    SpectralRange bands = CieIlluminant.STANDARD_BANDS;
    // colord has D50 to three decimals (not always the nearest), and D55 and D93 to four.
    double tolerance =
        switch (illuminant) {
          case D50 -> 1e-3;
          case D55, D93 -> 1e-4;
          default -> 1e-5;
        };

    double[] expected = Colord.illuminant(illuminant.name()).resampled(bands).toArray();
    if (illuminant == CieIlluminant.F10) {
      // colord has 8.81 at 605 nm, with which x misses the published white point by 0.0003.
      expected[45] = 0.0831;
    }

    assertThat(illuminant.on(bands).toArray()).containsExactly(expected, within(tolerance));
  }

  /** The first figures that ICC.2 10.2.22 lists. */
  @ParameterizedTest
  @CsvSource({"D50, 0.24488, 0.27179, 0.29871", "D93, 0.92424, 0.92694, 0.92964"})
  void daylightIsThatOfIccMax(CieIlluminant illuminant, double first, double second, double third) {
    assertThat(illuminant.on(new SpectralRange(380, 390, 3)).toArray())
        .containsExactly(new double[] {first, second, third}, within(1e-5));
  }

  /** CIE 15, Tables T.3 and T.8. */
  @ParameterizedTest
  @CsvSource({
    "CIE_1931, A, 0.44758, 0.40745", "CIE_1931, C, 0.31006, 0.31616",
        "CIE_1931, D50, 0.34567, 0.35851",
    "CIE_1931, D55, 0.33243, 0.34744", "CIE_1931, D65, 0.31272, 0.32903",
        "CIE_1931, D75, 0.29903, 0.31488",
    "CIE_1931, E, 0.33333, 0.33333", "CIE_1931, F1, 0.3131, 0.3371", "CIE_1931, F2, 0.3721, 0.3751",
    "CIE_1931, F3, 0.4091, 0.3941", "CIE_1931, F4, 0.4402, 0.4031", "CIE_1931, F5, 0.3138, 0.3452",
    "CIE_1931, F6, 0.3779, 0.3882", "CIE_1931, F7, 0.3129, 0.3292", "CIE_1931, F8, 0.3458, 0.3586",
    "CIE_1931, F9, 0.3741, 0.3727", "CIE_1931, F10, 0.3458, 0.3588",
        "CIE_1931, F11, 0.3805, 0.3769",
    "CIE_1931, F12, 0.4370, 0.4042", "CIE_1964, A, 0.45117, 0.40594",
        "CIE_1964, C, 0.31039, 0.31905",
    "CIE_1964, D50, 0.34773, 0.35952", "CIE_1964, D65, 0.31381, 0.33098",
        "CIE_1964, D75, 0.29968, 0.31740",
  })
  void whitePointsAreThePublishedOnes(
      CieObserver observer, CieIlluminant illuminant, double x, double y) {
    Xyz white = illuminant.white(observer);
    double sum = white.x() + white.y() + white.z();

    assertThat(new double[] {white.x() / sum, white.y() / sum})
        .containsExactly(new double[] {x, y}, within(6e-5));
  }
}
