package dev.tristim.press.verify;

import dev.tristim.engine.Profile;
import dev.tristim.job.JobContext;
import dev.tristim.job.JobException;
import dev.tristim.measure.MeasuredChart;
import dev.tristim.press.PressCode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Judges prints by a set of tolerances. Its methods throw {@link JobException} for bad input. */
public final class Verifier {
  private final Map<Criterion, Double> tolerances;
  private final JobContext context;

  /** Takes the tolerances that differ from the usual ones. */
  public Verifier(Map<Criterion, Double> tolerances, JobContext context) {
    tolerances.forEach(
        (criterion, tolerance) -> {
          if (!(tolerance >= 0 && Double.isFinite(tolerance))) {
            throw new JobException("the tolerance " + criterion.word() + " must be 0 or more");
          }
        });
    this.tolerances = Map.copyOf(tolerances);
    this.context = context;
  }

  /** Compares a print with what a profile predicts for its device values. */
  public PrintReport against(MeasuredChart print, Profile profile, String name) {
    return judge(print, References.ofProfile(print, profile, name, context));
  }

  /** Compares a print with the patches of the same device values in other measurements. */
  public PrintReport against(MeasuredChart print, MeasuredChart data) {
    return judge(print, References.ofData(print, data, context));
  }

  private PrintReport judge(MeasuredChart print, List<ComparedPatch> patches) {
    ControlPatches control = new ControlPatches(print.device(), patches);
    DoubleSummaryStatistics all =
        patches.stream().mapToDouble(ComparedPatch::de2000).summaryStatistics();
    List<Check> checks = new ArrayList<>();
    checks.add(check(Criterion.MEAN, "", Optional.of(all.getAverage())));
    checks.add(check(Criterion.LARGEST, "", Optional.of(all.getMax())));
    checks.add(check(Criterion.PAPER, "", control.paper().map(ComparedPatch::de2000)));
    for (String name : control.solidNames()) {
      checks.add(check(Criterion.SOLIDS, name, control.solid(name).map(ComparedPatch::de2000)));
    }
    for (String name : control.solidNames()) {
      if (!name.equals("black")) {
        checks.add(
            check(Criterion.HUE, name, control.solid(name).map(ComparedPatch::hueDifference)));
      }
    }
    List<ComparedPatch> grays = control.grays();
    checks.add(
        check(Criterion.GRAY, "", grays.stream().map(ComparedPatch::cast).max(Double::compare)));
    List<PrintReport.Tint> tints = new ArrayList<>();
    for (String name : control.inkNames()) {
      List<PrintReport.Tint> ramp = control.tints(name);
      tints.addAll(ramp);
      checks.add(
          check(
              Criterion.TVI,
              name,
              ramp.stream().map(t -> Math.abs(t.measured() - t.reference())).max(Double::compare)));
    }
    if (control.inkNames().isEmpty() && tolerances.containsKey(Criterion.TVI)) {
      checks.add(check(Criterion.TVI, "", Optional.empty()));
    }
    warnOfUnchecked(checks);
    return new PrintReport(
        print.device(), checks, patches, print.patches().size() - patches.size(), grays, tints);
  }

  /** What is judged is what is shown, so 2.50 never fails a tolerance of 2.5. */
  private Check check(Criterion criterion, String subject, Optional<Double> value) {
    return new Check(
        criterion,
        subject,
        value.map(exact -> Math.round(exact * 100) / 100.0).orElse(null),
        tolerances.containsKey(criterion) ? tolerances.get(criterion) : criterion.usual());
  }

  private void warnOfUnchecked(List<Check> checks) {
    String unchecked =
        checks.stream()
            .filter(check -> check.value() == null && check.tolerance() != null)
            .map(check -> (check.criterion().word() + " " + check.subject()).strip())
            .collect(Collectors.joining(", "));
    if (!unchecked.isEmpty()) {
      context
          .notices()
          .accept(PressCode.PRINT_PARTLY_CHECKED.of("the chart has no patches for: " + unchecked));
    }
  }
}
