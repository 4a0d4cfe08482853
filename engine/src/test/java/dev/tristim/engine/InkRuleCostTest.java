package dev.tristim.engine;

import static dev.tristim.engine.Colors.convert;
import static dev.tristim.engine.Colors.relative;
import static dev.tristim.engine.Presses.FOGRA;
import static dev.tristim.engine.Presses.SWOP;
import static dev.tristim.engine.Presses.lab;
import static dev.tristim.engine.Presses.press;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.testing.MadePress;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the rules must leave alone, and what they say when they cannot. */
class InkRuleCostTest {

  private static final Profile SRGB = Profile.builtIn("srgb");
  private static final InkRules GRAY = InkRules.NONE.withGrayToBlack(true);

  static Stream<String> presses() {
    return Stream.of(FOGRA, SWOP, "XRite_GRACol7_340", "ColorLogic_ISO_Coated");
  }

  @ParameterizedTest
  @MethodSource("presses")
  void tintsNearGreyKeepTheirColour(String name) throws IOException {
    Random random = new Random(1);
    double[] colors = new double[3 * 6000];
    for (int i = 0; i < colors.length; i += 3) {
      double grey = random.nextDouble();
      double spread = 0.3 * random.nextDouble();
      for (int channel = 0; channel < 3; channel++) {
        colors[i + channel] = Math.clamp(grey + spread * (random.nextDouble() - 0.5), 0, 1);
      }
    }
    Link link = relative(SRGB, press(name)).withBlackPointCompensation(true);

    assertThat(largestShift(link, GRAY, colors)).isLessThan(1.5);
    assertThat(largestShift(link, GRAY.withTotalInkLimit(260), colors)).isLessThan(1.5);
    assertThat(largestShift(link, GRAY, 0x50 / 255.0, 0x50 / 255.0, 0x6c / 255.0)).isLessThan(0.5);
  }

  @Test
  void tintsInLinearLightKeepTheirColour() throws IOException {
    double[] colors = new Random(2).doubles(3 * 3000).map(value -> 0.04 + 0.1 * value).toArray();

    assertThat(largestShift(relative(Profile.builtIn("linear-srgb"), press(FOGRA)), GRAY, colors))
        .isLessThan(1.5);
  }

  @ParameterizedTest
  @MethodSource("presses")
  void tintsNearPureBlackKeepTheirColour(String name) throws IOException {
    double[] colors = new Random(3).doubles(4 * 6000).toArray();
    Arrays.setAll(colors, i -> i % 4 == 3 ? colors[i] : 0.3 * colors[i]);
    Link link = relative(press(name.equals(SWOP) ? FOGRA : SWOP), press(name));

    assertThat(largestShift(link, InkRules.NONE.withKeepPureBlack(true), colors)).isLessThan(1.5);
  }

  @Test
  void coloursWithALittleOfAThirdInkKeepTheirColour() throws IOException {
    double[] colors = new Random(4).doubles(4 * 3000).toArray();
    Arrays.setAll(
        colors, i -> i % 4 == 3 ? 0 : i % 4 == i / 4 % 3 ? 0.04 + 0.2 * colors[i] : colors[i]);

    assertThat(
            largestShift(
                relative(press(SWOP), press(FOGRA)), InkRules.NONE.withKeepPureInks(true), colors))
        .isLessThan(1.5);
  }

  @Test
  void theLimitFindsTheBlackThatHeavyColoursNeed() throws IOException {
    Link link = relative(press(FOGRA), press(FOGRA));

    assertThat(largestShift(link, InkRules.NONE.withTotalInkLimit(240), 0.873, 0.877, 0.967, 0.037))
        .isLessThan(1.5);
  }

  @ParameterizedTest
  @MethodSource("presses")
  void aRampToBlackHasNoPaleBand(String name) throws IOException {
    Profile press = press(name);
    Link link = relative(SRGB, press).withBlackPointCompensation(true).withInkRules(GRAY);
    double solidBlack = lab(press, 0, 0, 0, 1)[0];
    // From each of the six primaries and secondaries, in 256 steps.
    double[] ramps = new double[6 * 256 * 3];
    Arrays.setAll(ramps, i -> ((i / 768 + 1) >> (i % 3) & 1) * (255 - i / 3 % 256) / 255.0);

    double[] printed = lab(press, convert(link, ramps));

    double darkest = 100;
    for (int i = 0; i < 6 * 256; i++) {
      darkest = i % 256 == 0 ? 100 : Math.min(darkest, printed[3 * i]);
      assertThat(printed[3 * i])
          .as("ramp %d, step %d", i / 256, i % 256)
          .isLessThan(Math.max(darkest, solidBlack) + 1);
    }
  }

  @Test
  void aLinkSaysWhatItsRulesCostAndWarnsOnlyOfMoreThanTheTolerance() throws IOException {
    Link link = relative(SRGB, press(FOGRA)).withBlackPointCompensation(true);
    Transform mild = Transform.compile(link.withInkRules(GRAY.withTotalInkLimit(280)));
    InkRules harsh = InkRules.NONE.withTotalInkLimit(150);
    Transform costly = Transform.compile(link.withInkRules(harsh));

    assertThat(Transform.compile(link).inkRuleCost()).isEmpty();
    assertThat(mild.notices()).isEmpty();
    assertThat(mild.inkRuleCost().orElseThrow().largest()).isBetween(0.01, 1.5);
    assertThat(costly.notices()).extracting(Notice::code).containsExactly("INK_RULES_SHIFT");
    assertThat(costly.inkRuleCost().orElseThrow().largest())
        .isCloseTo(
            largestShift(link, harsh, new Random(5).doubles(3 * 4000).toArray()), within(2.0));
  }

  @Test
  void aFurtherSourceReusesTheLimitOfItsPress() {
    Profile press = Profile.parse(MadePress.bytes("Of this test alone"));
    InkRules limit = InkRules.NONE.withTotalInkLimit(305);

    // Each node that is solved passes a checkpoint, which counts work without a clock.
    int first = checkpoints(relative(SRGB, press).withInkRules(limit));
    int further = checkpoints(relative(Profile.builtIn("adobe-rgb"), press).withInkRules(limit));

    assertThat(further).isLessThan(first / 10);
  }

  @Test
  void aReusedLimitGivesTheSameInksAndNotices() {
    Profile press = Profile.parse(MadePress.bytes("Of that test alone"));
    Link link = relative(SRGB, press).withInkRules(InkRules.NONE.withTotalInkLimit(200));
    byte[] colors = Colors.floats(new Random(6).doubles(3 * 100).toArray());

    Transform first = Transform.compile(link);
    Transform other = Transform.compile(link.withInkRules(InkRules.NONE.withTotalInkLimit(250)));
    Transform again = Transform.compile(link);

    assertThat(again.apply(colors))
        .isEqualTo(first.apply(colors))
        .isNotEqualTo(other.apply(colors));
    assertThat(again.notices()).isEqualTo(first.notices());
  }

  private static int checkpoints(Link link) {
    AtomicInteger count = new AtomicInteger();
    Supervisor counting = count::incrementAndGet;
    counting.supervise(() -> Transform.compile(link));
    return count.get();
  }

  /** Among the colours with L* of 25 and C* of 5 or more, of which there must be some. */
  private static double largestShift(Link link, InkRules rules, double... colors) {
    Profile press = link.steps().getLast().profile();
    double[] without = lab(press, convert(link, colors));
    double[] with = lab(press, convert(link.withInkRules(rules), colors));
    return IntStream.iterate(0, i -> i < without.length, i -> i + 3)
        .filter(i -> without[i] >= 25 && Math.hypot(without[i + 1], without[i + 2]) >= 5)
        .mapToDouble(
            i ->
                ColorDifference.ciede2000(
                    Arrays.copyOfRange(without, i, i + 3), Arrays.copyOfRange(with, i, i + 3)))
        .max()
        .orElseThrow();
  }
}
