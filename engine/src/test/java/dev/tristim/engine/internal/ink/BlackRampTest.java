package dev.tristim.engine.internal.ink;

import static dev.tristim.engine.Colors.compile;
import static dev.tristim.engine.Colors.convert;
import static dev.tristim.engine.Colors.relative;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.Corpus;
import dev.tristim.engine.InkRules;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The K of the neutral axis, where a link does not simply run from paper to a deep black. */
class BlackRampTest {
  private static final InkRules GRAY = InkRules.NONE.withGrayToBlack(true);

  private static Profile press(String name) throws IOException {
    return Profile.parse(Files.readAllBytes(Corpus.file("icc/" + name + "_CMYK.icc")));
  }

  /** Returns a link to a press through a curve with these values at 0, 0.5 and 1. */
  private static Link throughCurve(Profile press, double... values) {
    StringBuilder cube = new StringBuilder("LUT_1D_SIZE 3\n");
    Arrays.stream(values).forEach(value -> cube.append((value + " ").repeat(3)).append('\n'));
    return relative(
        Profile.parse(cube.toString().getBytes(US_ASCII)), Profile.builtIn("srgb"), press);
  }

  /** IEC 61966-2-1 and CIE 15, above both their straight parts. */
  private static double lightness(double srgb) {
    return 116 * Math.cbrt(Math.pow((srgb + 0.055) / 1.055, 2.4)) - 16;
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.6, 0.25, does not darken steadily",
    "0.25, 1, 0.4, does not darken steadily",
    "0.4, 0.7, 1, much lighter than solid K"
  })
  void graysOfANegativeOrAFadedLookKeepTheirLightness(
      double black, double middle, double white, String warning) throws IOException {
    Profile press = press("Coated_FOGRA39");
    Link link = throughCurve(press, black, middle, white).withInkRules(GRAY);
    double[] inks =
        convert(
            link, IntStream.range(0, 63).mapToDouble(i -> Math.floorDiv(i, 3) * 0.05).toArray());
    double[] lab = convert(relative(press, Profile.builtIn("lab")), inks);

    for (int i = 0; i <= 20; i++) {
      double srgb =
          i < 10 ? black + (middle - black) * i / 10 : middle + (white - middle) * (i - 10) / 10;
      assertThat(Arrays.copyOfRange(inks, 4 * i, 4 * i + 3)).containsOnly(0);
      assertThat(lab[3 * i]).as("step %d", i).isCloseTo(lightness(srgb), within(1.0));
    }
    assertThat(compile(link).warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void aNegativeRunsFromBarePaperToSolidBlack() throws IOException {
    Link link = throughCurve(press("Coated_FOGRA39"), 1, 0.5, 0).withInkRules(GRAY);
    assertThat(convert(link, 0, 0, 0, 1, 1, 1)).containsExactly(0, 0, 0, 0, 0, 0, 0, 1);
  }

  @ParameterizedTest
  @CsvSource({"Coated_FOGRA39", "US_Web_Coated_SWOP", "XRite_GRACol7_340", "ColorLogic_ISO_Coated"})
  void ordinaryLinksStillPrintBlackSolid(String name) throws IOException {
    for (Intent intent : Intent.values()) {
      Link link = Link.of(Profile.builtIn("srgb"), press(name)).withIntent(intent);
      assertThat(convert(link.withInkRules(GRAY), 0, 0, 0)).containsExactly(0, 0, 0, 1);
      assertThat(compile(link.withInkRules(GRAY)).warnings())
          .noneMatch(warning -> warning.contains("solid K"));
    }
  }

  @Test
  void pureInksLeaveTheBlackPlaneDependingOnBlackAlone() throws IOException {
    Link link =
        Link.of(press("US_Web_Coated_SWOP"), press("Coated_FOGRA39"))
            .withIntent(Intent.ABSOLUTE_COLORIMETRIC)
            .withInkRules(InkRules.NONE.withKeepBlackPlane(true).withKeepPureInks(true));
    double[] inks = convert(link, 0, 0, 0, 0.01, 0.5, 0.4, 0.3, 0.01, 0.5, 0.4, 0.3, 0);

    assertThat(inks[7]).isCloseTo(inks[3], within(1e-6));
    assertThat(inks[11]).isZero();
  }
}
