package dev.tristim.press.profile;

import dev.tristim.engine.Notice;
import dev.tristim.job.JobContext;
import dev.tristim.job.Messages;
import dev.tristim.measure.MeasuredChart;
import dev.tristim.press.PressCode;
import dev.tristim.press.model.PressModel;
import dev.tristim.press.model.Reading;
import dev.tristim.press.separate.InkLimits;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A chart that has passed its checks, with its model and the inks that its profile may use. */
record FittedChart(
    PressModel model,
    InkLimits limits,
    List<BuiltProfile.Misread> misreads,
    BuiltProfile.Fit heldOut) {
  private static final double USUAL_INK_LIMIT = 3;

  /** Mean errors on held-out patches, in CIEDE2000. A good chart is under half of the first. */
  private static final double POOR_FIT = 1.5;

  private static final double NO_FIT = 5;

  /** Keeps the total under the limit when four inks are rounded to 16 bits, and read in floats. */
  private static final double ROUNDING = 1e-4;

  private static final int NAMED_MISREADS = 20;

  static FittedChart of(
      MeasuredChart chart, ProfileOptions options, JobContext context, LongConsumer memory) {
    ChartCheck check = new ChartCheck(chart);
    Consumer<Notice> notices = notice -> context.notices().accept(notice.in(chart.name()));
    check.requireDevice(options);
    List<Reading> readings = Reading.of(chart);
    check.requireSize(readings);
    double charted = readings.stream().mapToDouble(Reading::totalInk).max().orElseThrow();
    double total =
        check.isCmyk()
            ? ProfileOptions.share(options.inkLimit(), Math.clamp(charted, 1, USUAL_INK_LIMIT))
            : 3;
    check.requireCoverage(readings, total, "");
    memory.accept(PressModel.bytesToFit(readings.size()));

    int tooMany = readings.size() / 10;
    PressModel model = PressModel.fit(readings, tooMany, context.supervisor());
    List<Reading> misread =
        readings.stream().filter(Predicate.not(Set.copyOf(model.readings())::contains)).toList();
    BuiltProfile.Fit heldOut = BuiltProfile.Fit.of(model.heldOutErrors());
    if (misread.size() >= tooMany || !(heldOut.mean() < NO_FIT)) {
      throw check.refusal(
          "its colours do not follow its device values (%d of %d patches look misread, and the rest miss by a mean of %.1f CIEDE2000): were they measured in another order?",
          misread.size(), readings.size(), heldOut.mean());
    }
    List<BuiltProfile.Misread> misreads = name(chart, misread, model);
    if (!misreads.isEmpty()) {
      String list = list(misreads);
      check.requireCoverage(
          model.readings(), total, "without the patches that look misread, " + list + ", ");
      notices.accept(
          PressCode.PATCH_MISREAD.of(
              "left out as misread, with their CIEDE2000 from the model: " + list));
    }
    check.requirePrint(model);
    check
        .oddSolids(model)
        .ifPresent(
            odd ->
                notices.accept(
                    PressCode.SOLIDS_UNUSUAL.of(
                        odd + ", unlike process inks: are the columns in another order?")));
    if (heldOut.mean() > POOR_FIT) {
      notices.accept(
          PressCode.CHART_NOISY.of(
              String.format(
                  Locale.ROOT,
                  "held-out patches miss by a mean of %.1f CIEDE2000, so the print is uneven or the chart too small",
                  heldOut.mean())));
    }
    if (check.isCmyk() && total > charted + 0.1) {
      notices.accept(
          PressCode.INK_BEYOND_CHART.of(
              String.format(
                  Locale.ROOT,
                  "no patch has over %.0f %% of ink, so the shadows up to %.0f %% are extrapolated",
                  100 * charted,
                  100 * total)));
    }
    InkLimits limits =
        new InkLimits(
            chart.device().channels(),
            check.isCmyk()
                ? Math.max(total - ROUNDING, ProfileOptions.share(options.blackLimit(), 1))
                : 4,
            ProfileOptions.share(options.blackLimit(), 1));
    return new FittedChart(model, limits, misreads, heldOut);
  }

  /** Returns the misread patches in the chart's order. */
  private static List<BuiltProfile.Misread> name(
      MeasuredChart chart, List<Reading> misread, PressModel model) {
    Map<MeasuredChart.Patch, Double> errors = new HashMap<>();
    misread.forEach(
        reading -> reading.patches().forEach(patch -> errors.put(patch, model.error(reading))));
    return chart.patches().stream()
        .filter(errors::containsKey)
        .map(patch -> new BuiltProfile.Misread(patch.id(), errors.getOrDefault(patch, 0.0)))
        .toList();
  }

  private static String list(List<BuiltProfile.Misread> misreads) {
    return misreads.stream()
            .limit(NAMED_MISREADS)
            .map(
                misread ->
                    String.format(
                        Locale.ROOT, "%s (%.1f)", Messages.quote(misread.id()), misread.de2000()))
            .collect(Collectors.joining(", "))
        + (misreads.size() > NAMED_MISREADS
            ? " and " + (misreads.size() - NAMED_MISREADS) + " more"
            : "");
  }
}
