package dev.tristim.engine;

import static dev.tristim.engine.Colors.assertRefused;
import static dev.tristim.engine.Colors.convert;
import static dev.tristim.engine.Colors.relative;
import static dev.tristim.engine.Presses.press;
import static dev.tristim.engine.TestProfiles.LAB;
import static dev.tristim.engine.TestProfiles.SRGB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The rules as the contract states them, on real presses and on made ones. */
class InkRulesTest {
  private static final InkRules BLACK = InkRules.NONE.withKeepPureBlack(true);
  private static final InkRules PURE = InkRules.NONE.withKeepPureInks(true);
  private static final InkRules PLANE = InkRules.NONE.withKeepBlackPlane(true);
  private static final InkRules GRAY = InkRules.NONE.withGrayToBlack(true);
  private static final InkRules LIMIT = InkRules.NONE.withTotalInkLimit(240);
  private static final InkRules ALL =
      LIMIT.withKeepPureBlack(true).withKeepPureInks(true).withKeepBlackPlane(true);
  private static final double[] RANDOM_CMYK = new Random(6).doubles(4 * 20_000).toArray();

  private static Profile fogra() throws IOException {
    return press("Coated_FOGRA39");
  }

  private static Link swopToFogra() throws IOException {
    return relative(press("US_Web_Coated_SWOP"), fogra());
  }

  static Stream<InkRules> keepingBlack() {
    return Stream.of(BLACK, PLANE, BLACK.withKeepPureInks(true).withTotalInkLimit(240), ALL);
  }

  @ParameterizedTest
  @MethodSource("keepingBlack")
  void blackStaysPureAtItsLightnessAndSolidStaysSolid(InkRules rules) throws IOException {
    Link link = swopToFogra();
    double[] ramp = colors(51, i -> new double[] {0, 0, 0, i / 50.0});
    Transform ruled = Transform.compile(link.withInkRules(rules));
    double[] inks = apply(ruled, ramp);
    double[] lab = convert(relative(fogra(), LAB), inks);
    double[] source = convert(relative(link.steps().getFirst().profile(), LAB), ramp);

    for (int i = 0; i <= 50; i++) {
      assertThat(Arrays.copyOfRange(inks, 4 * i, 4 * i + 3)).containsOnly(0);
      if (i <= 45) {
        assertThat(lab[3 * i]).isCloseTo(source[3 * i], within(0.6));
      }
    }
    assertThat(inks[3]).isZero();
    assertThat(inks[4 * 50 + 3]).isOne();
    assertSmooth(ruled, ramp, 4);
  }

  static Stream<InkRules> keepingInks() {
    return Stream.of(PURE, PURE.withTotalInkLimit(160), ALL);
  }

  @ParameterizedTest
  @MethodSource("keepingInks")
  void oneOrTwoInksGainNoOther(InkRules rules) throws IOException {
    Random random = new Random(1);
    double[] pure =
        colors(
            600,
            i ->
                IntStream.range(0, 4)
                    .mapToDouble(
                        ink ->
                            ((i % 6 + 1) >> ink & 1)
                                * (i < 6 ? 1 : 0.05 + 0.95 * random.nextDouble()))
                    .toArray());
    Transform ruled = Transform.compile(swopToFogra().withInkRules(rules));
    double[] inks = apply(ruled, pure);

    for (int i = 0; i < pure.length; i++) {
      if (pure[i] == 0) {
        assertThat(inks[i]).isZero();
      }
    }
    assertThat(mean(shifts(inks, convert(swopToFogra(), pure)))).isLessThan(3);
    assertSmooth(ruled, pure, 4);
  }

  @Test
  void paleTintsBesidePureBlackKeepTheirColour() throws IOException {
    double[] tints = colors(30, i -> new double[] {0.01 * i, 0, 0, 0.02 * (i % 10)});
    assertThat(
            max(
                shifts(
                    convert(swopToFogra().withInkRules(BLACK), tints),
                    convert(swopToFogra(), tints))))
        .isLessThan(2);
  }

  @Test
  void grayPrintsInBlackAloneWithoutLosingItsShadows() throws IOException {
    double[] ramp = colors(256, i -> new double[] {i / 255.0, i / 255.0, i / 255.0});
    Link link = relative(SRGB, fogra()).withBlackPointCompensation(true);
    Transform ruled = Transform.compile(link.withInkRules(GRAY));
    double[] inks = apply(ruled, ramp);
    double[] lab = convert(relative(fogra(), LAB), inks);
    double[] ordinary = convert(relative(fogra(), LAB), convert(link, ramp));

    for (int i = 0; i < 256; i++) {
      assertThat(Arrays.copyOfRange(inks, 4 * i, 4 * i + 3)).containsOnly(0);
      if (i >= 64) {
        assertThat(lab[3 * i]).isCloseTo(ordinary[3 * i], within(0.2));
      }
      if (i >= 8) {
        assertThat(inks[4 * i + 3]).isLessThan(inks[4 * (i - 8) + 3]);
      }
    }
    assertThat(inks[3]).isOne();
    assertThat(inks[4 * 255 + 3]).isZero();
    assertSmooth(ruled, ramp, 3);
    assertThat(convert(relative(Profile.builtIn("gray"), fogra()).withInkRules(GRAY), 0, 1))
        .containsExactly(0, 0, 0, 1, 0, 0, 0, 0);
    assertThat(ruled.warnings()).isEmpty();
    assertThat(apply(ruled, 0.9, 0.4, 0.2))
        .containsExactly(convert(link, 0.9, 0.4, 0.2), within(1e-5));
  }

  @Test
  void theLimitKeepsTheColourAndTouchesNothingUnderIt() throws IOException {
    for (Link link : List.of(swopToFogra(), relative(fogra(), fogra()))) {
      double[] ordinary = convert(link, RANDOM_CMYK);
      double[] limited = convert(link.withInkRules(LIMIT), RANDOM_CMYK);
      double[] shifts = shifts(limited, ordinary);
      System.out.printf("limit: mean shift %.2f, largest %.1f%n", mean(shifts), max(shifts));

      assertThat(mean(shifts)).isLessThan(1);
      for (int i = 0; i < shifts.length; i++) {
        assertThat(sum(limited, i)).isLessThanOrEqualTo(2.4);
        if (sum(ordinary, i) < 2.39) {
          assertThat(shifts[i]).isLessThan(0.002);
        }
      }
    }
  }

  @Test
  void theBlackPlaneDependsOnBlackAloneAndTheRestMatchesTheColour() throws IOException {
    double[] ordinary = convert(swopToFogra(), RANDOM_CMYK);
    double[] blackAlone =
        IntStream.range(0, RANDOM_CMYK.length)
            .mapToDouble(i -> i % 4 == 3 ? RANDOM_CMYK[i] : 0)
            .toArray();
    for (InkRules rules : List.of(PLANE, PLANE.withTotalInkLimit(240))) {
      Transform ruled = Transform.compile(swopToFogra().withInkRules(rules));
      double[] inks = apply(ruled, RANDOM_CMYK);
      double[] blacks = apply(ruled, blackAlone);
      double[] shifts = shifts(inks, ordinary);
      Arrays.sort(shifts);
      System.out.printf(
          "plane: median shift %.2f, mean %.2f%n", shifts[shifts.length / 2], mean(shifts));

      assertThat(shifts[shifts.length / 2]).isLessThan(1.5);
      for (int i = 3; i < inks.length; i += 4) {
        assertThat(inks[i]).isCloseTo(blacks[i], within(1e-6));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"240, false", "240, true", "100, false", "287.3, false"})
  void eightBitPixelsKeepTheLimitAndTheBoundOnTheKernels(double limit, boolean allRules)
      throws IOException {
    Link link = swopToFogra().withInkRules((allRules ? ALL : LIMIT).withTotalInkLimit(limit));
    Transform bytes = Transform.compile(link, PixelFormat.UINT8, PixelFormat.UINT8);
    byte[] pixels = new byte[4 * 200_000];
    new Random(2).nextBytes(pixels);

    assertThat(highestSum(bytes.apply(pixels))).isLessThanOrEqualTo(limit);
    assertThat(bytes.stages()).doesNotContain("all in double precision");
    assertThat(bytes.measureError()).isLessThan(2e-4);
  }

  @Test
  void anExportedDeviceLinkKeepsTheRules() throws IOException {
    Link cmyk =
        Link.of(
            Profile.parse(
                LinkExport.of(swopToFogra().withInkRules(ALL), FileFormat.ICC, 0).bytes()));
    Link rgb =
        Link.of(
            Profile.parse(
                LinkExport.of(relative(SRGB, fogra()).withInkRules(GRAY), FileFormat.ICC, 0)
                    .bytes()));
    byte[] pixels = new byte[4 * 100_000];
    new Random(3).nextBytes(pixels);

    assertThat(convert(cmyk, 0, 0, 0, 1)).containsExactly(0, 0, 0, 1);
    assertThat(convert(cmyk, 0, 0, 0, 0.37)).startsWith(0, 0, 0);
    assertThat(convert(cmyk, 0.63, 0.21, 0, 0)).endsWith(0, 0);
    // In floats, interpolating along the diagonal adds and subtracts the nodes beside it.
    assertThat(convert(rgb.withPrecision(Precision.REFERENCE), 0.37, 0.37, 0.37))
        .startsWith(0, 0, 0);
    assertThat(
            highestSum(Transform.compile(cmyk, PixelFormat.UINT8, PixelFormat.UINT8).apply(pixels)))
        .isLessThanOrEqualTo(240);
  }

  @Test
  void aDeviceLinkIsTakenForATypicalPressWithAWarning() {
    Profile made = TestProfiles.parse(TestProfiles.press(4, 10, 0));
    Profile deviceLink =
        Profile.parse(LinkExport.of(relative(SRGB, made), FileFormat.ICC, 9).bytes());
    Transform ruled =
        Transform.compile(Link.of(deviceLink).withInkRules(GRAY.withTotalInkLimit(240)));

    assertThat(ruled.warnings()).singleElement().asString().contains("coated");
    assertThat(apply(ruled, 0, 0, 0)).containsExactly(0, 0, 0, 1);
    assertThat(sum(convert(Link.of(deviceLink).withInkRules(LIMIT), 0, 0, 0.4), 0))
        .isBetween(2.3, 2.4);
  }

  @Test
  void otherInksAreScaledToTheLimitAndTakeNoOtherRule() {
    Link link = relative(SRGB, TestProfiles.parse(TestProfiles.press(6, 0, 0)));
    Transform limited = Transform.compile(link.withInkRules(LIMIT));

    assertThat(limited.warnings()).singleElement().asString().contains("scales all inks");
    assertThat(apply(limited, 0, 0, 0))
        .containsExactly(new double[] {0.4, 0.4, 0.4, 0.4, 0.4, 0.4}, within(0.002));
    assertRefused(link.withInkRules(GRAY), "ends in CMYK");
  }

  @Test
  void aRuleThatCannotApplyIsNeverPassedOverInSilence() {
    Link link = relative(SRGB, TestProfiles.parse(TestProfiles.press(4, 10, 0)));

    assertThat(Transform.compile(link.withInkRules(BLACK)).warnings())
        .singleElement()
        .asString()
        .contains("no effect", "RGB");
    assertRefused(relative(SRGB, LAB).withInkRules(LIMIT), "ends in inks");
    assertThatThrownBy(() -> InkRules.NONE.withTotalInkLimit(2.8))
        .hasMessageContaining("percentage");
  }

  @Test
  void simulatedPaperObeysTheRulesToo() throws IOException {
    Link proof = Presses.proofWithPaper();

    assertThat(convert(proof, 1, 1, 1)[2]).isPositive();
    assertThat(convert(proof.withInkRules(GRAY), 1, 1, 1)).startsWith(0, 0, 0);
    assertThat(Transform.compile(proof.withInkRules(GRAY)).warnings())
        .anyMatch(warning -> warning.contains("simulates paper"));
  }

  @Test
  void rulesThatChangeSimulatedPaperSaySo() throws IOException {
    Link proof = relative(press("US_Web_Coated_SWOP"), fogra());
    Link absolute = proof.withIntent(Intent.ABSOLUTE_COLORIMETRIC);

    assertThat(Transform.compile(absolute.withInkRules(BLACK)).warnings())
        .anyMatch(warning -> warning.contains("only its lightness"));
    assertThat(Transform.compile(absolute.withInkRules(PURE)).warnings())
        .anyMatch(warning -> warning.contains("leave that ink out"));
    assertThat(Transform.compile(absolute.withInkRules(LIMIT)).warnings())
        .noneMatch(warning -> warning.contains("paper"));
    assertThat(Transform.compile(proof.withInkRules(BLACK)).warnings())
        .noneMatch(warning -> warning.contains("paper"));
  }

  @Test
  void aWhiteLighterThanThePaperGetsNoBlackDots() throws IOException {
    Link gray = Link.of(SRGB, fogra()).withIntent(Intent.ABSOLUTE_COLORIMETRIC).withInkRules(GRAY);
    Link black =
        Link.of(fogra(), press("US_Web_Coated_SWOP"))
            .withIntent(Intent.ABSOLUTE_COLORIMETRIC)
            .withInkRules(BLACK);

    assertThat(convert(gray, 1, 1, 1)).containsOnly(0);
    assertThat(convert(black, 0, 0, 0, 0)).containsOnly(0);
  }

  @Test
  void aBrightColourIsNotTakenForGray() throws IOException {
    Profile dim =
        Profile.parse(
            "LUT_1D_SIZE 2\nLUT_1D_INPUT_RANGE 0 5\n0 0 0\n1 1 1\n"
                .getBytes(StandardCharsets.US_ASCII));
    Link link = relative(dim, SRGB, fogra());
    Transform ruled = Transform.compile(link.withInkRules(GRAY));

    assertThat(apply(ruled, 4, 1.5, 1)).containsExactly(convert(link, 4, 1.5, 1), within(1e-5));
    assertThat(ruled.warnings()).singleElement().asString().contains("outside 0..1");
  }

  /** Asserts that 0.4 % more or less of any channel moves no colour by 2 ΔE. */
  private static void assertSmooth(Transform ruled, double[] colors, int channels)
      throws IOException {
    double[] inks = apply(ruled, colors);
    for (int channel = 0; channel < channels; channel++) {
      double[] moved = colors.clone();
      for (int i = channel; i < moved.length; i += channels) {
        moved[i] += moved[i] > 0.5 ? -0.004 : 0.004;
      }
      double largest = max(shifts(apply(ruled, moved), inks));
      System.out.printf("smoothness: %.2f%n", largest);
      assertThat(largest).as("channel %d", channel).isLessThan(2);
    }
  }

  /** Returns the ΔE76 on FOGRA39 between each pair of colours. */
  private static double[] shifts(double[] inks, double[] others) throws IOException {
    Transform toLab = Transform.compile(relative(fogra(), LAB));
    double[] a = apply(toLab, inks);
    double[] b = apply(toLab, others);
    return IntStream.range(0, a.length / 3)
        .mapToDouble(
            i ->
                Math.hypot(
                    a[3 * i] - b[3 * i],
                    Math.hypot(a[3 * i + 1] - b[3 * i + 1], a[3 * i + 2] - b[3 * i + 2])))
        .toArray();
  }

  private static double[] apply(Transform transform, double... colors) {
    return Colors.unpack(transform.apply(Colors.floats(colors)));
  }

  private static double[] colors(int count, IntFunction<double[]> color) {
    return IntStream.range(0, count).mapToObj(color).flatMapToDouble(Arrays::stream).toArray();
  }

  private static double highestSum(byte[] cmyk) {
    double[] codes =
        IntStream.range(0, cmyk.length).mapToDouble(i -> Byte.toUnsignedInt(cmyk[i])).toArray();
    return IntStream.range(0, cmyk.length / 4).mapToDouble(i -> sum(codes, i)).max().orElseThrow()
        * 100
        / 255;
  }

  private static double sum(double[] inks, int color) {
    return Arrays.stream(inks, 4 * color, 4 * color + 4).sum();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double max(double[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }
}
