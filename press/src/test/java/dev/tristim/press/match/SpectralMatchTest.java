package dev.tristim.press.match;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.ColorDifference;
import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.OutputProfile;
import dev.tristim.engine.Profile;
import dev.tristim.engine.SpectralSpace;
import dev.tristim.engine.Step;
import dev.tristim.job.Color;
import dev.tristim.job.EngineConverter;
import dev.tristim.measure.sheet.Conditions;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each channel of this RGB printer sets a third of the spectrum, between 10 and 90 %. */
class SpectralMatchTest {
  private static final int BANDS = 31;
  private static final SpectralSpace SPECTRA =
      SpectralSpace.of(SpectralSpace.Kind.REFLECTANCE, 400, 700, BANDS);
  private static final Profile PRINTER = printer();
  private static final Color WAVY = spectrum(band -> 0.4 + 0.25 * Math.sin(band / 2.0));

  private static Color spectrum(IntToDoubleFunction reflectance) {
    float[] values = new float[BANDS];
    IntStream.range(0, BANDS)
        .forEach(band -> values[band] = (float) reflectance.applyAsDouble(band));
    return Color.of(values);
  }

  private static Color printed(float... rgb) {
    Link link = Link.of(PRINTER, Profile.of(SPECTRA)).withIntent(Intent.ABSOLUTE_COLORIMETRIC);
    return new EngineConverter().convert(link, List.of(Color.of(rgb))).colors().getFirst();
  }

  private static Color corner(int... rgb) {
    return spectrum(band -> 0.1 + 0.8 * rgb[2 - band * 3 / BANDS]);
  }

  private static Profile printer() {
    double[] corners =
        IntStream.range(0, 8)
            .boxed()
            .flatMapToDouble(i -> Arrays.stream(corner(i >> 2, (i >> 1) & 1, i & 1).doubles()))
            .toArray();
    double[] axis = {0, 1};
    return Profile.of(
        new OutputProfile(ColorSpace.RGB, 4, new double[] {96, 0, 0}, "Thirds", "")
            .withSpectra(
                SPECTRA, new OutputProfile.Table(new double[][] {axis, axis, axis}, corners)));
  }

  private static double[] lab(Color spectrum, String illuminant) {
    Step lab = new Conditions(illuminant, 2).light(Step.of(Profile.builtIn("lab")));
    Link link =
        Link.of(List.of(Step.of(Profile.of(SPECTRA)), lab))
            .withIntent(Intent.RELATIVE_COLORIMETRIC);
    return new EngineConverter().convert(link, List.of(spectrum)).colors().getFirst().doubles();
  }

  private static Matches match(Profile from, String first, String second, Color color) {
    MatchOptions options = new MatchOptions(null, 0, false, 1, second);
    return Matcher.match(
        new MatchRequest(List.of(from), new Conditions(first, 0), PRINTER, options),
        List.of(color));
  }

  private static double miss(Match match, String illuminant) {
    return ColorDifference.ciede2000(
        lab(WAVY, illuminant), lab(printed(match.recipe().values()), illuminant));
  }

  @Test
  void aSpectrumThatThePrinterMakesMatchesUnderEveryLight() {
    Match match =
        match(Profile.of(SPECTRA), "", "F11", printed(0.2f, 0.5f, 0.7f)).matches().getFirst();

    assertThat(match.recipe().values())
        .containsExactly(new float[] {0.2f, 0.5f, 0.7f}, within(0.001f));
    assertThat(match.secondDe2000().orElseThrow()).isLessThan(0.05);
  }

  @Test
  void aMetamerMatchesUnderTheFirstLightAlone() {
    for (String[] lights : new String[][] {{"D50", "A"}, {"A", "D50"}}) {
      Matches found = match(Profile.of(SPECTRA), lights[0], "", WAVY);
      Match match = found.matches().getFirst();

      assertThat(found.conditions().illuminant()).isEqualTo(lights[0]);
      assertThat(found.secondIlluminant()).isEqualTo(lights[1]);
      assertThat(miss(match, lights[0])).isLessThan(0.05);
      assertThat(match.secondDe2000().orElseThrow())
          .isGreaterThan(0.5)
          .isCloseTo(miss(match, lights[1]), within(0.01));
    }
  }

  @Test
  void labIsMatchedUnderItsOwnLightAndHasNoSecond() {
    double[] lab = lab(WAVY, "F11");
    Color color = Color.of((float) lab[0], (float) lab[1], (float) lab[2]);

    Match match = match(Profile.builtIn("lab"), "F11", "", color).matches().getFirst();

    assertThat(miss(match, "F11")).isLessThan(0.05);
    assertThat(match.secondDe2000()).isEmpty();
    assertThatThrownBy(() -> match(Profile.builtIn("lab"), "", "A", color))
        .hasMessageContaining("the colours have none");
  }
}
