package dev.tristim.engine;

import static dev.tristim.engine.Colors.assertConverts;
import static dev.tristim.engine.Colors.assertRefused;
import static dev.tristim.engine.Colors.compile;
import static dev.tristim.engine.Colors.convert;
import static dev.tristim.engine.Colors.floats;
import static dev.tristim.engine.Colors.numbers;
import static dev.tristim.engine.Colors.relative;
import static dev.tristim.engine.Colors.unpack;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.SpectralSpace.Kind;
import dev.tristim.engine.SpectralSpace.Observer;
import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.spectral.CieIlluminant;
import dev.tristim.engine.internal.spectral.Spectrum;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.SpectralRange;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RawSpectraTest {
  private static final Profile LAB = Profile.builtIn("lab");
  private static final Profile XYZ = Profile.builtIn("xyz");
  private static final SpectralSpace TENS = SpectralSpace.of(Kind.REFLECTANCE, 380, 730, 36);

  private static double orange(double nm) {
    return 0.1 + 0.7 / (1 + Math.exp((570 - nm) / 25));
  }

  private static double[] sample(SpectralSpace space, DoubleUnaryOperator function) {
    return Spectrum.of(new SpectralRange(space.startNm(), space.endNm(), space.bands()), function)
        .toArray();
  }

  /** Asks for XYZ under the space's own conditions. */
  private static Link toOwnXyz(SpectralSpace space) {
    Profile conditions = Profile.of(SpectralSpace.conditions(space.illuminant(), space.observer()));
    return Link.of(
        List.of(Step.of(Profile.of(space)), Step.of(XYZ).withConnectionConditions(conditions)));
  }

  /** The summation of CIE 15, at 5 nm. */
  private static double[] summed(
      DoubleUnaryOperator reflectance, String illuminant, Observer observer) {
    Spectrum light = Colord.illuminant(illuminant);
    List<Spectrum> eye = Colord.observer(observer.name());
    double[] sums = new double[3];
    double white = 0;
    for (int nm = 380; nm <= 780; nm += 5) {
      white += light.at(nm) * eye.get(1).at(nm);
      for (int i = 0; i < 3; i++) {
        sums[i] += reflectance.applyAsDouble(nm) * light.at(nm) * eye.get(i).at(nm);
      }
    }
    return Xyz.of(sums).times(1 / white).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "REFLECTANCE, 380, 780, 81, A, CIE_1931, 1e-5",
    "TRANSMITTANCE, 360, 830, 95, F11, CIE_1964, 1e-5",
    "REFLECTANCE, 380, 730, 36, D65, CIE_1964, 6e-4",
    "REFLECTANCE, 380, 780, 401, C, CIE_1931, 1e-4",
    "REFLECTANCE, 380, 780, 401, F11, CIE_1931, 6e-4",
    "REFLECTANCE, 377.3, 1003.9, 189, D55, CIE_1931, 1e-4",
    "REFLECTANCE, 340.1, 1020.7, 4096, D65, CIE_1931, 1e-4",
  })
  void coloursAreTheSumsOfTheCie(
      Kind kind,
      float start,
      float end,
      int bands,
      String illuminant,
      Observer observer,
      double tolerance) {
    SpectralSpace space = new SpectralSpace(kind, start, end, bands, illuminant, observer);

    assertConverts(
        toOwnXyz(space),
        sample(space, RawSpectraTest::orange),
        summed(RawSpectraTest::orange, illuminant, observer),
        tolerance);
  }

  @ParameterizedTest
  @EnumSource
  void aPerfectReflectorIsWhite(CieIlluminant illuminant) {
    for (Observer observer : Observer.values()) {
      SpectralSpace space =
          SpectralSpace.of(Kind.REFLECTANCE, 401.3f, 699.1f, 40).under(illuminant.name(), observer);
      assertConverts(
          relative(Profile.of(space), LAB), sample(space, _ -> 1), numbers(100, 0, 0), 5e-4);
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyIntentKeepsBlackGreyAndWhiteWithoutWarnings(Intent intent) {
    for (boolean compensation : List.of(false, true)) {
      for (Kind kind : Kind.values()) {
        SpectralSpace space = SpectralSpace.of(kind, 380, 730, 36).under("E", Observer.CIE_1931);
        Link link =
            Link.of(Profile.of(space), Profile.builtIn("linear-srgb"))
                .withIntent(intent)
                .withBlackPointCompensation(compensation);
        for (double level : numbers(0, 0.18, 1)) {
          assertConverts(link, sample(space, _ -> level), numbers(level, level, level), 2e-4);
        }
        assertThat(compile(link).warnings()).isEmpty();
      }
    }
  }

  @Test
  void aPressGetsInkForBlackAndNoneForWhite() throws IOException {
    Profile press =
        Profile.parse(Files.readAllBytes(Corpus.file("icc/US_Web_Coated_SWOP_CMYK.icc")));
    Link link = relative(Profile.of(TENS), press);

    assertConverts(link, sample(TENS, _ -> 0), convert(relative(LAB, press), 0, 0, 0), 1e-3);
    assertConverts(link, sample(TENS, _ -> 1), numbers(0, 0, 0, 0), 1e-3);
  }

  @Test
  void otherIlluminantsReachD50ByBradford() {
    SpectralSpace space =
        SpectralSpace.of(Kind.REFLECTANCE, 380, 780, 81).under("d65", Observer.CIE_1931);
    // The published matrix from D65 to the D50 of ICC profiles.
    Matrix bradford =
        Matrix.ofRows(3, 1.0479, 0.0229, -0.0502, 0.0296, 0.9904, -0.0171, -0.0092, 0.0151, 0.7519);

    assertConverts(
        relative(Profile.of(space), XYZ),
        sample(space, RawSpectraTest::orange),
        Xyz.of(summed(RawSpectraTest::orange, "D65", Observer.CIE_1931))
            .through(bradford)
            .toArray(),
        1e-4);
  }

  /** A line between the 5 nm bands has the weight of its width: neither none nor fivefold. */
  @ParameterizedTest
  @CsvSource({"380, 780, 401", "380.4, 780.4, 572", "540, 570, 3001", "402, 702, 61"})
  void everyBandOfFineDataCounts(float start, float end, int bands) {
    SpectralSpace space = SpectralSpace.of(Kind.REFLECTANCE, start, end, bands);
    Profile underE = Profile.of(SpectralSpace.conditions("E", Observer.CIE_1931));
    Link overridden =
        Link.of(List.of(Step.of(Profile.of(space)).withConnectionConditions(underE), Step.of(XYZ)));
    double step = (end - start) / (bands - 1.0);
    for (Link link :
        List.of(
            toOwnXyz(space.under("E", Observer.CIE_1931)),
            relative(Profile.of(space.under("E", Observer.CIE_1931)), XYZ),
            overridden)) {
      Transform transform = compile(link);
      for (int offset = -1; offset <= 1; offset++) {
        double[] line = new double[bands];
        line[(int) Math.rint((555 - start) / step) + offset] = 1;
        // V(λ) is about 1 there, and its area is 106.857 nm. Adaptation moves Y by under 1 %.
        assertThat(unpack(transform.apply(floats(line)))[1] * 106.857 / step)
            .isCloseTo(1, within(0.02));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"A", "D65", "F2"})
  void theIlluminantsOwnEmissionIsWhite(String illuminant) {
    SpectralSpace space =
        SpectralSpace.of(Kind.EMISSION, 380, 780, 81).under(illuminant, Observer.CIE_1931);

    assertConverts(
        relative(Profile.of(space), LAB),
        sample(space, Colord.illuminant(illuminant)::at),
        numbers(100, 0, 0),
        0.002);
  }

  @Test
  void spectraAreResampledForADestinationOnTheExactRange() {
    SpectralSpace other = SpectralSpace.of(Kind.REFLECTANCE, 400.1f, 700.3f, 7);
    DoubleUnaryOperator ramp = nm -> (nm - 380) / 100;

    assertConverts(
        Link.of(Profile.of(TENS), Profile.of(other)),
        sample(TENS, ramp),
        sample(other, ramp),
        2e-6);
  }

  @Test
  void conditionsAloneAreNoStep() {
    assertRefused(
        Link.of(Profile.of(SpectralSpace.conditions("A", Observer.CIE_1931)), LAB),
        "Connection conditions only");
  }

  @ParameterizedTest
  @CsvSource({
    "730, 380, 36, rise",
    "400, 400, 2, rise",
    "NaN, 700, 31, rise",
    "-5, 700, 31, positive",
    "400, Infinity, 31, rise",
    "400, 700, 1, 2 bands",
    "400, 700, 0, 2 bands",
    "0.38, 0.73, 36, no visible light",
    "500, 501, 4000, apart",
    "380, 780, 4097, limit of 4096"
  })
  void unsoundRangesAreRefused(float start, float end, int bands, String words) {
    assertThatThrownBy(() -> SpectralSpace.of(Kind.EMISSION, start, end, bands))
        .isInstanceOf(ColorException.class)
        .hasMessageContaining(words);
  }

  @Test
  void anUnknownIlluminantListsTheNames() {
    assertThatThrownBy(() -> TENS.under("D60", Observer.CIE_1931))
        .isInstanceOf(ColorException.class)
        .hasMessageContainingAll("'D60'", "A, C, D50", "F12");
  }

  @Test
  void thePerfectReflectorPrintsWithNoInk() {
    Link link = Link.of(Profile.of(TENS), TestProfiles.parse(TestProfiles.press(4, 0, 0.02)));

    assertThat(convert(link, sample(TENS, _ -> 1))).containsOnly(0);
    assertThat(convert(link, sample(TENS, _ -> 0.999))[0]).isCloseTo(0.02, within(1e-4));
  }
}
