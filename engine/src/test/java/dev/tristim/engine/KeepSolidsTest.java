package dev.tristim.engine;

import static dev.tristim.engine.Colors.convert;
import static dev.tristim.engine.Colors.relative;
import static dev.tristim.engine.Presses.FOGRA;
import static dev.tristim.engine.Presses.SWOP;
import static dev.tristim.engine.Presses.press;
import static dev.tristim.engine.Presses.shifts;
import static dev.tristim.engine.TestProfiles.SRGB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KeepSolidsTest {
  private static final InkRules SOLIDS = InkRules.NONE.withKeepSolids(true);

  /** Each ink at 100 %, with each other at 0, 37 and 100 %. */
  private static final double[] EDGES =
      IntStream.range(0, 16)
          .filter(pair -> pair / 4 != pair % 4)
          .boxed()
          .flatMap(pair -> Stream.of(0.0, 0.37, 1.0).map(tint -> color(pair / 4, pair % 4, tint)))
          .flatMapToDouble(Arrays::stream)
          .toArray();

  private static double[] color(int solid, int other, double tint) {
    double[] color = new double[4];
    color[solid] = 1;
    color[other] = tint;
    return color;
  }

  static Stream<InkRules> withOtherRules() {
    return Stream.of(
        SOLIDS,
        SOLIDS.withKeepBlackPlane(true),
        SOLIDS
            .withKeepPureInks(true)
            .withKeepPureBlack(true)
            .withSaveInk(100)
            .withTotalInkLimit(201));
  }

  @ParameterizedTest
  @MethodSource("withOtherRules")
  void solidsStaySolidAndGainNoInk(InkRules rules) throws IOException {
    assertKeepsSolids(relative(press(SWOP), press(FOGRA)).withInkRules(rules));
  }

  @Test
  void anExportedLinkKeepsThem() throws IOException {
    Link link = relative(press(FOGRA), press(SWOP)).withInkRules(SOLIDS);

    assertKeepsSolids(Link.of(Profile.parse(LinkExport.of(link, FileFormat.ICC, 9).bytes())));
  }

  @Test
  void coloursAwayFromSolidsStayAndThoseNearHaveNoEdge() throws IOException {
    Profile press = press(FOGRA);
    Link link = relative(press(SWOP), press).withBlackPointCompensation(true);
    Link ruled = link.withInkRules(SOLIDS);
    double[] tints = new Random(1).doubles(4 * 3000, 0, 0.4).toArray();
    Random random = new Random(2);
    double[] near = new double[4 * 3000];
    Arrays.setAll(near, i -> Math.abs(EDGES[i % EDGES.length] - 0.1 * random.nextDouble()));
    double[] moved = Arrays.stream(near).map(ink -> ink + (ink > 0.5 ? -0.002 : 0.002)).toArray();

    assertThat(convert(ruled, tints)).containsExactly(convert(link, tints), within(1e-4));
    assertThat(shifts(press, convert(ruled, near), convert(ruled, moved)).getMax()).isLessThan(1.5);
  }

  @Test
  void theLimitComesFirstWithAWarning() throws IOException {
    Link link = relative(press(FOGRA), press(FOGRA)).withInkRules(SOLIDS.withTotalInkLimit(180));

    assertThat(Transform.compile(link).notices())
        .extracting(Notice::code)
        .contains("INK_RULES_CONFLICT");
    assertThat(Arrays.stream(convert(link, 1, 1, 0, 0)).sum()).isLessThanOrEqualTo(1.8);
    assertThat(convert(link, 1, 0, 0, 0)).containsExactly(1, 0, 0, 0);
    assertThat(
            convert(link.withInkRules(link.inkRules().withKeepBlackPlane(true)), 1, 0.9, 0.1, 0.25))
        .endsWith(0.25);
  }

  @Test
  void rgbHasNoSolids() throws IOException {
    assertThat(Transform.compile(relative(SRGB, press(FOGRA)).withInkRules(SOLIDS)).notices())
        .extracting(Notice::code)
        .containsExactly("INK_RULE_UNUSED");
  }

  private static void assertKeepsSolids(Link link) {
    double[] inks = convert(link, EDGES);
    for (int i = 0; i < inks.length; i++) {
      if (EDGES[i] == 0 || EDGES[i] == 1) {
        assertThat(inks[i]).as("ink %d of colour %d", i % 4, i / 4).isEqualTo(EDGES[i]);
      }
    }
  }
}
