package dev.tristim.engine;

import static dev.tristim.engine.Colors.convert;
import static dev.tristim.engine.Colors.relative;
import static dev.tristim.engine.Presses.FOGRA;
import static dev.tristim.engine.Presses.press;
import static dev.tristim.engine.TestProfiles.SRGB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlackToKTest {
  private static final byte[] SOLID = {0, 0, 0, -1};

  /** 14 % is 35.7 codes, and 20 % exactly 51. */
  @ParameterizedTest
  @CsvSource({
    "STANDARD, 0, 0",
    "STANDARD, 14, 35",
    "STANDARD, 20, 51",
    "REFERENCE, 14, 35",
    "DRAFT, 0, 0"
  })
  void blackIsSolidAndNoOtherByteChanges(Precision precision, double tolerance, int highest)
      throws IOException {
    Link link =
        relative(SRGB, press(FOGRA)).withBlackPointCompensation(true).withPrecision(precision);
    byte[] pixels = pixels();

    assertThat(bytes(link.withInkRules(blackToK(tolerance)), pixels))
        .isEqualTo(withSolidBlack(bytes(link, pixels), pixels, highest));
  }

  @Test
  void itChangesNothingElseThatOtherRulesDo() throws IOException {
    Link link = relative(SRGB, press(FOGRA));
    InkRules others = InkRules.NONE.withGrayToBlack(true).withTotalInkLimit(240);
    byte[] pixels = pixels();

    assertThat(bytes(link.withInkRules(others.withBlackTolerance(14)), pixels))
        .isEqualTo(withSolidBlack(bytes(link.withInkRules(others), pixels), pixels, 35));
  }

  @Test
  void theLeastStepAboveBlackIsNotBlack() throws IOException {
    Link link = relative(Profile.builtIn("gray"), press(FOGRA));
    Link ruled = link.withInkRules(blackToK(0));

    assertThat(convert(ruled, 0, -0.1)).containsExactly(0, 0, 0, 1, 0, 0, 0, 1);
    assertThat(convert(ruled, 1 / 65535.0, 1)).containsExactly(convert(link, 1 / 65535.0, 1));
  }

  @Test
  void simulatedPaperStaysAsItIs() throws IOException {
    Link proof = Presses.proofWithPaper();

    assertThat(convert(proof.withInkRules(blackToK(0)), 1, 1, 1))
        .containsExactly(convert(proof, 1, 1, 1));
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "14, 35"})
  void anExportedLinkKeepsTheStep(double tolerance, int highest) throws IOException {
    Link link =
        relative(SRGB, press(FOGRA))
            .withBlackPointCompensation(true)
            .withInkRules(blackToK(tolerance));
    LinkExport export = LinkExport.of(link, FileFormat.ICC, 33);
    Link file = Link.of(Profile.parse(export.bytes()));
    byte[] pixels = pixels();
    byte[] inks = bytes(file, pixels);
    byte[] wanted = bytes(link, pixels);

    assertThat(inks).isEqualTo(withSolidBlack(inks, pixels, highest));
    // Spread over a cell, the step would take up to 80 % of an ink from the colours beside it.
    assertThat(
            IntStream.range(0, inks.length)
                .map(i -> Math.abs((inks[i] & 255) - (wanted[i] & 255)))
                .max()
                .orElseThrow())
        .isLessThan(26);
    assertThat(convert(file, 1, 1, 1)).containsOnly(0);
    assertThat(export.notices()).extracting(Notice::code).containsExactly("EXPORT_STEP_BLENDED");
  }

  @Test
  void theGamutMeasureSeesSolidBlack() throws IOException {
    Profile press = press(FOGRA);
    Link link = relative(SRGB, press).withInkRules(blackToK(0)).withMeasureGamut(true);

    assertThat(convert(link, 0, 0, 0)[0])
        .isCloseTo(
            ColorDifference.ciede2000(new double[3], Presses.lab(press, 0, 0, 0, 1)), within(0.01));
  }

  @Test
  void whatIsTakenForBlackButIsLightGetsAWarning() throws IOException {
    Profile press = press(FOGRA);
    Profile negative =
        Profile.parse("LUT_1D_SIZE 2\n1 1 1\n0 0 0\n".getBytes(StandardCharsets.US_ASCII));

    assertThat(warnings(relative(SRGB, press), 14)).isEmpty();
    // In linear light 14 % is L* 44, which the press prints within 1.
    assertThat(warnings(relative(Profile.builtIn("linear-srgb"), press), 14))
        .anyMatch(text -> text.matches(".*as light as L\\* 4[345],.*"));
    assertThat(warnings(relative(negative, SRGB, press), 0))
        .anyMatch(text -> text.contains("as light as L* 100"));
    assertThat(warnings(relative(press, press), 0))
        .singleElement()
        .asString()
        .contains("no effect");
  }

  @Test
  void aToleranceImpliesTheRuleAndHasARange() {
    assertThat(InkRules.NONE.withBlackTolerance(14).blackToK()).isTrue();
    assertThat(blackToK(14).withBlackToK(false)).isEqualTo(InkRules.NONE);
    assertThat(blackToK(14)).isNotEqualTo(blackToK(13));
    for (double percent : new double[] {-1, 35, Double.NaN}) {
      assertThatThrownBy(() -> blackToK(percent)).hasMessageContaining("0 to 25");
    }
  }

  private static InkRules blackToK(double tolerance) {
    return InkRules.NONE.withBlackToK(true).withBlackTolerance(tolerance);
  }

  private static List<String> warnings(Link link, double tolerance) {
    return Transform.compile(link.withInkRules(blackToK(tolerance))).warnings();
  }

  /** Returns every mix of the codes beside each step and of white, and then random colours. */
  private static byte[] pixels() {
    byte[] codes = {0, 1, 2, 31, 35, 36, 51, 52, -2, -1};
    byte[] pixels = new byte[3 * 30_000];
    new Random(1).nextBytes(pixels);
    for (int i = 0; i < 1000; i++) {
      pixels[3 * i] = codes[i % 10];
      pixels[3 * i + 1] = codes[i / 10 % 10];
      pixels[3 * i + 2] = codes[i / 100];
    }
    return pixels;
  }

  private static byte[] bytes(Link link, byte[] pixels) {
    return Transform.compile(link, PixelFormat.UINT8, PixelFormat.UINT8).apply(pixels);
  }

  private static byte[] withSolidBlack(byte[] inks, byte[] pixels, int highest) {
    byte[] result = inks.clone();
    for (int i = 0; i < pixels.length / 3; i++) {
      if (IntStream.range(3 * i, 3 * i + 3).allMatch(at -> (pixels[at] & 255) <= highest)) {
        System.arraycopy(SOLID, 0, result, 4 * i, 4);
      }
    }
    return result;
  }
}
