package dev.tristim.engine;

import static dev.tristim.engine.Colors.assertConverts;
import static dev.tristim.engine.Colors.assertRefused;
import static dev.tristim.engine.Colors.numbers;
import static dev.tristim.engine.MaxProfiles.THREE_BANDS;
import static dev.tristim.engine.MaxProfiles.spectra;
import static dev.tristim.engine.MaxProfiles.unchanged;
import static dev.tristim.engine.TestProfiles.XYZ;
import static dev.tristim.engine.TestProfiles.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.icc.write.BlockWriter;
import dev.tristim.engine.internal.stage.Space;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Viewing conditions that give codes in place of spectra (ICC.2 10.2.22). */
class AssumedViewingTest {
  private static Link seen(Space.Kind kind, int observer, int illuminant) {
    byte[] codes =
        BlockWriter.ofType("svcn")
            .u32(observer, 0, 0, illuminant, 0, 0, 0)
            .f32(1, 1, 1, 0, 0, 0)
            .toBytes();
    return Link.of(
            parse(spectra(kind, THREE_BANDS).tag("svcn", codes).tag("c2sp", unchanged(3))), XYZ)
        .withIntent(Intent.ABSOLUTE_COLORIMETRIC);
  }

  @Test
  void standardCodesAreEnoughToSeeReflectances() {
    assertConverts(
        seen(Space.Kind.REFLECTANCE, 1, 1),
        numbers(0.5, 0.5, 0.5),
        Xyz.D50.times(0.5).toArray(),
        1e-5);
  }

  /** Each observer sees equal energy as X = Y = Z, and the assumed illuminant E is 100. */
  @ParameterizedTest
  @CsvSource({"1", "2"})
  void emissionIsScaledByTheAssumedIlluminant(int observer) {
    assertConverts(
        seen(Space.Kind.EMISSION, observer, 7), numbers(50, 50, 50), numbers(0.5, 0.5, 0.5), 1e-4);
  }

  /** Raw conditions have illuminant E at 1, where the profile's own has it at 100. */
  @Test
  void conditionsOnAnotherScaleChangeEmissionWithAWarning() {
    Link own = seen(Space.Kind.EMISSION, 1, 7);
    Step source = own.steps().getFirst();
    Profile raw = Profile.of(SpectralSpace.conditions("E", SpectralSpace.Observer.CIE_1931));
    Link other = own.withSteps(List.of(source.withConnectionConditions(raw), Step.of(XYZ)));
    Link same =
        own.withSteps(List.of(source.withConnectionConditions(source.profile()), Step.of(XYZ)));

    assertThat(Colors.convert(other, 1, 1, 1)[1]).isCloseTo(1, within(1e-3));
    assertThat(Colors.compile(other).warnings()).anyMatch(text -> text.contains("its XYZ by 100"));
    assertThat(Colors.compile(same).warnings()).noneMatch(text -> text.contains("its XYZ by"));
  }

  /** Illuminant A is 14.708, 59.8611 and 129.043 at the three bands. */
  @Test
  void theCodeChoosesTheIlluminant() {
    Link lit = seen(Space.Kind.REFLECTANCE, 1, 6);
    assertConverts(
        lit.withSteps(
            List.of(
                lit.steps().getFirst(), Step.of(parse(spectra(Space.Kind.EMISSION, THREE_BANDS))))),
        numbers(1, 1, 0.5),
        numbers(14.708, 59.8611, 64.5215),
        1e-3);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, colour-matching", "1, 0, illuminant", "1, 9, illuminant", "1, 10, illuminant"})
  void otherCodesStandForNoData(int observer, int illuminant, String missing) {
    assertRefused(
        seen(Space.Kind.REFLECTANCE, observer, illuminant), "conditions have no", missing);
  }
}
