package dev.tristim.press.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Notice;
import dev.tristim.engine.Profile;
import dev.tristim.engine.testing.MadePress;
import dev.tristim.job.EngineConverter;
import dev.tristim.job.JobContext;
import dev.tristim.measure.MeasuredChart;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class VerifierTest {
  private static final double[] PAPER = {0, 0, 0, 0};

  private final List<Notice> notices = new ArrayList<>();
  private final JobContext context =
      new JobContext(
          Profile::builtIn, new EngineConverter(), () -> 1 << 26, () -> {}, notices::add);

  @Test
  void judgesTheMeanAndTheLargestDifference() {
    // Pairs 1 and 17 of Sharma, Wu and Dalal's test data: 2.0425 and 27.1492.
    MeasuredChart data =
        cmyk(patch(PAPER, 50, 2.6772, -79.7751), patch(inks(0, 0, 0, 100), 50, 2.5, 0));
    MeasuredChart print =
        cmyk(patch(PAPER, 50, 0, -82.7485), patch(inks(0, 0, 0, 100), 73, 25, -18));
    PrintReport report =
        new Verifier(Map.of(Criterion.LARGEST, 27.15), context).against(print, data);
    assertThat(report.checks())
        .contains(
            new Check(Criterion.MEAN, "", 14.6, 2.5),
            new Check(Criterion.PAPER, "", 2.04, 3.0),
            new Check(Criterion.SOLIDS, "black", 27.15, 3.0));
    assertThat(check(report, Criterion.LARGEST, "").verdict()).isEqualTo(Check.Verdict.PASSED);
    assertThat(report.passed()).isFalse();
  }

  @Test
  void takesHueApartFromChromaAndGreyBalanceApartFromLightness() {
    MeasuredChart data =
        cmyk(
            patch(inks(100, 0, 0, 0), 55, -30, -40),
            patch(inks(0, 100, 0, 0), 48, 70, 0),
            patch(inks(50, 40, 40, 0), 58, 0, -1),
            patch(inks(40, 40, 40, 0), 60, 5, 5));
    MeasuredChart print =
        cmyk(
            patch(inks(100, 0, 0, 0), 55, -40, -30),
            patch(inks(0, 100, 0, 0), 48, 60, 0),
            patch(inks(50.196, 40, 40, 0), 50, 3, 3),
            patch(inks(40, 40, 40, 0), 60, 25, 5));
    PrintReport report = new Verifier(Map.of(), context).against(print, data);
    assertThat(check(report, Criterion.HUE, "cyan").value()).isEqualTo(14.14);
    assertThat(check(report, Criterion.HUE, "magenta").value()).isZero();
    assertThat(check(report, Criterion.GRAY, "").value()).isEqualTo(5);
    assertThat(check(report, Criterion.GRAY, "").verdict()).isEqualTo(Check.Verdict.REPORTED);
  }

  @Test
  void measuresToneValueAgainstAProfileWithItsPaper() {
    // The press's paper reflects 81 %, its black takes 95 % of that, and 50 % prints as 65 %.
    MeasuredChart print =
        cmyk(
            gray(PAPER, 0.81),
            gray(inks(0, 0, 0, 100), 0.81 * 0.05),
            gray(inks(0, 0, 0, 50), 0.81 * (1 - 0.95 * 0.7)));
    PrintReport report =
        new Verifier(Map.of(Criterion.TVI, 4.0), context)
            .against(print, Profile.parse(MadePress.bytes("Press")), "press");
    assertThat(check(report, Criterion.PAPER, "").value()).isCloseTo(0, within(0.02));
    assertThat(report.tints().getFirst().measured()).isCloseTo(20, within(0.01));
    assertThat(report.tints().getFirst().reference()).isCloseTo(15, within(0.05));
    assertThat(check(report, Criterion.TVI, "black").verdict()).isEqualTo(Check.Verdict.FAILED);
  }

  @Test
  void passesNothingThatItDidNotCheck() {
    MeasuredChart data = cmyk(gray(inks(10, 20, 30, 40), 0.3));
    MeasuredChart print = cmyk(gray(inks(10, 20, 30, 40), 0.3), gray(inks(10, 20, 30, 41), 0.9));
    PrintReport report = new Verifier(Map.of(), context).against(print, data);
    assertThat(report.unmatched()).isOne();
    assertThat(report.checks().subList(2, report.checks().size()))
        .extracting(Check::verdict)
        .containsOnly(Check.Verdict.NOT_CHECKED);
    assertThat(notices)
        .extracting(Notice::code)
        .containsExactly("PRINT_PARTLY_CHECKED", "PRINT_PARTLY_CHECKED");
  }

  @Test
  void refusesAReferenceForOtherPatchesOrAnotherSpace() {
    Verifier verifier = new Verifier(Map.of(), context);
    MeasuredChart print = cmyk(gray(PAPER, 0.8));
    assertThatThrownBy(() -> verifier.against(print, cmyk(gray(inks(1, 0, 0, 0), 0.8))))
        .hasMessageContaining("lacks the device values of 1 of the 1 patches");
    assertThatThrownBy(() -> verifier.against(print, Profile.builtIn("srgb"), "srgb"))
        .hasMessageContaining("printed in CMYK, but srgb is for RGB");
  }

  private static Check check(PrintReport report, Criterion criterion, String subject) {
    return report.checks().stream()
        .filter(check -> check.criterion() == criterion && check.subject().equals(subject))
        .findFirst()
        .orElseThrow();
  }

  private static MeasuredChart cmyk(MeasuredChart.Patch... patches) {
    return new MeasuredChart("chart", ColorSpace.CMYK, List.of(patches), null);
  }

  private static MeasuredChart.Patch gray(double[] device, double reflectance) {
    return patch(device, 116 * Math.cbrt(reflectance) - 16, 0, 0);
  }

  private static MeasuredChart.Patch patch(double[] device, double... lab) {
    return new MeasuredChart.Patch("1", device, lab, new double[0]);
  }

  private static double[] inks(double... percent) {
    return Arrays.stream(percent).map(ink -> ink / 100).toArray();
  }
}
