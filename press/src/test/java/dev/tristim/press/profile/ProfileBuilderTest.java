package dev.tristim.press.profile;

import static dev.tristim.press.profile.Charts.convert;
import static dev.tristim.press.profile.Charts.link;
import static dev.tristim.press.profile.Separations.LAB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.ColorDifference;
import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Notice;
import dev.tristim.engine.Pcs;
import dev.tristim.engine.Profile;
import dev.tristim.engine.SpectralSpace;
import dev.tristim.engine.Step;
import dev.tristim.engine.Transform;
import dev.tristim.measure.MeasuredChart;
import dev.tristim.measure.MeasuredChart.Patch;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProfileBuilderTest {
  @Test
  void aPressIsPredictedAndSeparatedWithinItsLimits() {
    MeasuredChart chart = Charts.published("FOGRA39L");
    Predicate<Patch> held = Charts.heldOut(chart);
    List<Notice> notices = new ArrayList<>();
    List<Double> progress = new ArrayList<>();
    ProfileOptions options =
        new ProfileOptions(
            280.0, null, 96.0, null, "Süd © 1", "Ours", ProfileOptions.Version.V2, false);

    BuiltProfile built =
        ProfileBuilder.build(
            Charts.filtered(chart, held.negate()),
            options,
            Charts.context(notices),
            (_, share) -> progress.add(share));

    Profile press = Profile.parse(built.bytes());
    Transform forward = link(Intent.ABSOLUTE_COLORIMETRIC, press, LAB);
    BuiltProfile.Fit fit =
        Charts.errors(Charts.filtered(chart, held).patches(), inks -> convert(forward, inks));
    assertThat(fit.mean()).isLessThan(0.15);
    assertThat(fit.p95()).isLessThan(0.35);
    assertThat(built.heldOut().mean()).isCloseTo(fit.mean(), within(0.05));
    assertThat(built.paperLab()).containsExactly(new double[] {95, 0, -2}, within(0.15));
    assertThat(built.highestInk()).isBetween(279.0, 280.0);
    assertThat(convert(link(Intent.PERCEPTUAL, LAB, press), 0, 0, 0)[3])
        .isCloseTo(0.96, within(1e-4));
    assertThat(notices).isEmpty();
    assertThat(progress).isSorted().startsWith(0.0).endsWith(1.0);
    assertThat(press.describe().warnings()).isEmpty();
    assertThat(press.describe().version()).startsWith("2.4");
    assertThat(press.describe().description()).isIn("Süd © 1", "Sud (c) 1");
    Separations separations = new Separations(press, 2.8);
    separations.assertRoundTrip();
    separations.assertInkAndGreys();
    separations.assertBlueIsBlue();
    separations.assertSmooth(Intent.PERCEPTUAL, false);
    separations.assertSmooth(Intent.RELATIVE_COLORIMETRIC, true);
  }

  @Test
  void anRgbPrinterWithSpectraIsPredictedUnderAnotherLight() {
    ProfileOptions options =
        new ProfileOptions(null, null, null, null, "", "", ProfileOptions.Version.V4, true);

    BuiltProfile built =
        ProfileBuilder.build(
            Charts.dyePrinter(), options, Charts.context(new ArrayList<>()), (_, _) -> {});

    Profile printer = Profile.parse(built.bytes());
    assertThat(built.misreads()).isEmpty();
    assertThat(printer.describe().description()).isEqualTo("dyes");
    assertThat(printer.describe().warnings()).isEmpty();
    Step underA =
        Step.of(LAB)
            .withConnectionConditions(
                Profile.of(SpectralSpace.conditions("A", SpectralSpace.Observer.CIE_1931)));
    Transform predicted =
        Transform.compile(
            Link.of(List.of(Step.of(printer), underA)).withIntent(Intent.ABSOLUTE_COLORIMETRIC));
    Transform measured =
        Transform.compile(Link.of(List.of(Step.of(Profile.of(Charts.BANDS)), underA)));
    Transform underD50 = link(Intent.ABSOLUTE_COLORIMETRIC, Profile.of(Charts.BANDS), LAB);
    Transform reverse = link(Intent.ABSOLUTE_COLORIMETRIC, LAB, printer);
    assertThat(predicted.warnings()).isEmpty();
    Random random = new Random(8);
    double[] proofErrors = new double[300];
    double[] printErrors = new double[300];
    double[] roundTrips = new double[300];
    Transform forward =
        Transform.compile(
            Link.of(List.of(Step.of(printer).withPcs(Pcs.COLORIMETRIC), Step.of(LAB)))
                .withIntent(Intent.ABSOLUTE_COLORIMETRIC));
    for (int i = 0; i < 300; i++) {
      double[] rgb = random.doubles(3).toArray();
      proofErrors[i] =
          ColorDifference.ciede2000(
              convert(predicted, rgb), convert(measured, Charts.dyeSpectrum(rgb)));
      double[] own = convert(forward, rgb);
      roundTrips[i] = ColorDifference.ciede2000(own, convert(forward, convert(reverse, own)));
      double[] wanted = convert(underD50, Charts.dyeSpectrum(rgb));
      printErrors[i] =
          ColorDifference.ciede2000(
              wanted, convert(underD50, Charts.dyeSpectrum(convert(reverse, wanted))));
    }
    assertThat(BuiltProfile.Fit.of(proofErrors).p95()).isLessThan(0.35);
    assertThat(BuiltProfile.Fit.of(roundTrips).p95()).isLessThan(0.5);
    // This adds the error of a model from a small chart to that of the reverse table.
    assertThat(BuiltProfile.Fit.of(printErrors).mean()).isLessThan(0.3);
    Transform perceptual = link(Intent.PERCEPTUAL, Separations.SRGB, printer);
    assertThat(convert(perceptual, 1, 1, 1)).containsOnly(1);
    assertThat(convert(perceptual, 0, 0, 0)).containsExactly(new double[3], within(0.004));
  }

  @Test
  void fineSpectraAreThinnedToTheVisibleRange() {
    double[] ramp = IntStream.rangeClosed(400, 900).mapToDouble(nm -> nm / 1000.0).toArray();
    MeasuredChart fine =
        new MeasuredChart(
            "fine",
            ColorSpace.RGB,
            List.of(new Patch("1", new double[3], new double[3], ramp)),
            SpectralSpace.of(SpectralSpace.Kind.REFLECTANCE, 400, 900, ramp.length));

    assertThat(Bands.thinned(fine).patches().getFirst().spectrum())
        .containsExactly(
            IntStream.range(0, 85)
                .mapToDouble(band -> Math.max(360 + 5 * band, 400) / 1000.0)
                .toArray(),
            within(1e-6));
  }
}
