package dev.tristim.press.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Notice;
import dev.tristim.engine.Transform;
import dev.tristim.job.JobException;
import dev.tristim.measure.MeasuredChart;
import dev.tristim.measure.MeasuredChart.Patch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FittedChartTest {
  private final List<Notice> notices = new ArrayList<>();
  private final MeasuredChart fogra = Charts.published("FOGRA39L");
  private final Predicate<Patch> held = Charts.heldOut(fogra);

  /** About 210 patches: the solids, and every seventh of the others that are not held out. */
  private final MeasuredChart small =
      Charts.filtered(
          fogra,
          held.negate()
              .and(patch -> Charts.isSolid(patch) || Integer.parseInt(patch.id()) % 7 == 0));

  private FittedChart fit(MeasuredChart chart) {
    return FittedChart.of(chart, ProfileOptions.DEFAULTS, Charts.context(notices), _ -> {});
  }

  private double meanError(FittedChart fitted) {
    return Charts.errors(Charts.filtered(fogra, held).patches(), fitted.model()::lab).mean();
  }

  private static MeasuredChart measuredAs(MeasuredChart chart, Function<Patch, double[]> lab) {
    return Charts.with(
        chart,
        chart.patches().stream()
            .map(patch -> new Patch(patch.id(), patch.device(), lab.apply(patch), patch.spectrum()))
            .toList());
  }

  private double[] labOf(int id) {
    return fogra.patches().get(id - 1).lab();
  }

  private void assertRefused(MeasuredChart chart, String... words) {
    assertThatThrownBy(() -> fit(chart))
        .isInstanceOf(JobException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void aSmallChartSufficesInAnyLayout() {
    List<Patch> shuffled = new ArrayList<>(small.patches());
    Collections.shuffle(shuffled, new Random(1));

    assertThat(meanError(fit(small)))
        .isLessThan(0.3)
        .isEqualTo(meanError(fit(Charts.with(small, shuffled))));
    assertThat(notices).isEmpty();
  }

  @Test
  void noiseIsSmoothedAndAStripReadBackwardsIsNamed() {
    Random random = new Random(2);
    MeasuredChart noisy =
        measuredAs(
            Charts.filtered(fogra, held.negate()),
            patch -> {
              int id = Integer.parseInt(patch.id());
              return Arrays.stream(labOf(id >= 101 && id <= 108 ? 209 - id : id))
                  .map(value -> value + 0.4 * random.nextGaussian())
                  .toArray();
            });

    FittedChart fitted = fit(noisy);

    assertThat(meanError(fitted)).isLessThan(0.3);
    assertThat(fitted.misreads())
        .extracting(BuiltProfile.Misread::id)
        .containsExactly("101", "102", "103", "104", "106", "107", "108");
    assertThat(notices)
        .singleElement()
        .satisfies(notice -> assertThat(notice.text()).contains("\"101\" (", "\"108\" ("));
  }

  @Test
  void repeatsAreAveragedWithoutOneThatIsMisread() {
    List<Patch> patches =
        new ArrayList<>(
            Charts.filtered(small, patch -> Arrays.stream(patch.device()).sum() > 0).patches());
    for (double lightness : new double[] {94.5, 95.5, 70}) {
      patches.add(
          new Patch(
              "paper " + lightness, new double[4], new double[] {lightness, 0, -2}, new double[0]));
    }

    FittedChart fitted = fit(Charts.with(small, patches));

    assertThat(fitted.misreads())
        .extracting(BuiltProfile.Misread::id)
        .containsExactly("paper 70.0");
    assertThat(fitted.model().lab(new double[4])[0]).isCloseTo(95, within(0.1));
  }

  @Test
  void aChartThatCannotSupportAProfileIsToldWhatItLacks() {
    assertRefused(
        Charts.with(small, small.patches().subList(0, 50)), "different patches", "at least 80");
    assertRefused(
        Charts.filtered(fogra, patch -> patch.device()[3] == 0), "lacks the solid CMYK 0/0/0/100");
    assertRefused(
        Charts.filtered(small, patch -> Arrays.stream(patch.device()).sum() > 0),
        "lacks the bare paper");
    assertRefused(
        Charts.filtered(
            fogra, patch -> Arrays.stream(patch.device()).filter(ink -> ink > 0).count() < 2),
        "lacks any patch near");
    assertRefused(
        measuredAs(small, patch -> labOf(Integer.parseInt(patch.id()) * 37 % 1617 + 1)),
        "measured in another order");
    assertRefused(
        measuredAs(small, patch -> new double[] {100 - patch.lab()[0], 0, 0}), "inverted");
    assertRefused(measuredAs(small, _ -> new double[3]), "does not darken");
    assertRefused(new MeasuredChart("grey", ColorSpace.GRAY, List.of(), null), "CMYK and RGB");
  }

  @Test
  void aMisreadOfTheOnlyPaperPatchIsRefusedByName() {
    MeasuredChart chart =
        Charts.filtered(
            fogra,
            patch ->
                patch.id().equals("1")
                    || (Arrays.stream(patch.device()).sum() > 0
                        && (Charts.isSolid(patch) || Integer.parseInt(patch.id()) % 3 == 0)));

    assertRefused(
        measuredAs(chart, patch -> patch.id().equals("1") ? new double[] {89, 0, -2} : patch.lab()),
        "\"1\" (",
        "lacks the bare paper");
  }

  @Test
  void columnsInAnotherOrderAreWarnedOf() {
    fit(measuredAs(small, patch -> new double[] {patch.lab()[0], patch.lab()[2], patch.lab()[1]}));
    fit(measuredAs(small, patch -> new double[] {patch.lab()[0], 0, 0}));
    fit(
        Charts.with(
            small,
            small.patches().stream()
                .map(
                    patch ->
                        new Patch(
                            patch.id(),
                            IntStream.of(3, 0, 1, 2)
                                .mapToDouble(ink -> patch.device()[ink])
                                .toArray(),
                            patch.lab(),
                            patch.spectrum()))
                .toList()));

    assertThat(notices).filteredOn(notice -> notice.code().equals("SOLIDS_UNUSUAL")).hasSize(3);
  }

  /** Mixed light, with a black of L* 0, is as far from where the fit starts as a printer can be. */
  @Test
  void smallChartsOfAnAdditiveDeviceAreFittedWithNoMisread() {
    Transform screen = Charts.link(Intent.RELATIVE_COLORIMETRIC, Separations.SRGB, Separations.LAB);
    for (int seed = 0; seed < 15; seed++) {
      Random random = new Random(seed);
      List<Patch> patches = new ArrayList<>();
      for (int i = 0; i < 100 + 8 * seed; i++) {
        double[] rgb =
            i < 8
                ? new double[] {i & 1, i >> 1 & 1, i >> 2}
                : random.doubles(3).map(x -> Math.clamp(1.2 * x - 0.1, 0, 1)).toArray();
        patches.add(new Patch("P" + i, rgb, Charts.convert(screen, rgb), new double[0]));
      }

      assertThat(fit(new MeasuredChart("screen", ColorSpace.RGB, patches, null)).heldOut().mean())
          .isLessThan(0.3);
    }
    assertThat(notices).isEmpty();
  }

  @Test
  void theInkLimitFollowsTheChartUnlessMoreIsAskedWithAWarning() {
    MeasuredChart light =
        Charts.filtered(
            fogra,
            patch ->
                Arrays.stream(patch.device()).sum() <= 2.4
                    && (Charts.isSolid(patch) || Integer.parseInt(patch.id()) % 2 == 0));
    assertThat(fit(light).limits().total()).isBetween(2.39, 2.4);
    assertThat(notices).isEmpty();

    ProfileOptions more =
        new ProfileOptions(270.0, null, null, null, "", "", ProfileOptions.Version.V2, false);
    FittedChart.of(light, more, Charts.context(notices), _ -> {});
    assertThat(notices).extracting(Notice::code).containsExactly("INK_BEYOND_CHART");
  }
}
