package dev.tristim.measure;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Profile;
import dev.tristim.engine.SpectralSpace;
import dev.tristim.engine.Step;
import dev.tristim.job.Color;
import dev.tristim.job.JobContext;
import dev.tristim.job.JobException;
import dev.tristim.job.OverBudgetException;
import dev.tristim.measure.sheet.Cells;
import dev.tristim.measure.sheet.Columns;
import dev.tristim.measure.sheet.Conditions;
import dev.tristim.measure.sheet.MeasureCode;
import dev.tristim.measure.sheet.Quantity;
import dev.tristim.measure.sheet.Views;
import dev.tristim.measure.values.Samples;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What was measured of each patch of a chart, with its Lab under D50 and the 1931 observer. */
record Readings(List<double[]> lab, List<double[]> spectra, @Nullable SpectralSpace bands) {
  /** A patch with its ID, its device values and its Lab. */
  private static final int PATCH_BYTES = 300;

  /** Takes the spectra, else the Lab, else the XYZ. */
  static Readings of(Samples samples, String file, Conditions given, JobContext context) {
    Columns columns = samples.columns();
    Columns.Bands bands = columns.bands().orElse(null);
    if (bands != null) {
      return ofSpectra(samples, bands, context);
    }
    Columns.Group group =
        columns
            .of(ColorSpace.LAB)
            .or(() -> columns.of(ColorSpace.XYZ))
            .orElseThrow(
                () ->
                    samples.missing(
                        "there are no measurements: a chart needs reflectance spectra, Lab or XYZ"));
    Conditions conditions = conditions(columns.conditions(group), given, file);
    boolean standard = conditions.equals(Conditions.STANDARD);
    if (!standard) {
      context
          .notices()
          .accept(
              MeasureCode.MEASUREMENT_DOUBTFUL.of(
                  "%s: its %s is under %s, and is adapted to D50/2, which is only an estimate:"
                          .formatted(file, group.title(), conditions.label())
                      + " export spectra, or Lab under D50/2"));
    }
    boolean isLab = group.quantity() == Quantity.LAB;
    Step source = conditions.light(Step.of(Profile.builtIn(isLab ? "lab" : "xyz")));
    List<double[]> lab =
        isLab && standard ? samples.values(group) : toLab(source, samples.colors(group), context);
    cover(lab.size(), 0, context);
    return new Readings(lab, Collections.nCopies(lab.size(), new double[0]), null);
  }

  private static Conditions conditions(Conditions stated, Conditions given, String file) {
    if (!stated.isLegible() && given.illuminant().isEmpty()) {
      throw new JobException(
          "%s: its illuminant %s is not known: export spectra, or name it with --illuminant"
              .formatted(file, Cells.quote(stated.illuminant())));
    }
    return (stated.isLegible() ? stated : new Conditions("", stated.observer()))
        .or(given)
        .or(Conditions.STANDARD);
  }

  private static Readings ofSpectra(Samples samples, Columns.Bands bands, JobContext context) {
    Sources.checkSpan(samples, bands, context.notices());
    List<Color> spectra = samples.colors(bands.group());
    cover(spectra.size(), bands.group().columns().size(), context);
    Profile space = End.of(bands, Conditions.STANDARD).step().profile();
    return new Readings(
        toLab(Step.of(space), spectra, context),
        Views.map(spectra, Color::doubles),
        space.spectralSpace().orElseThrow());
  }

  private static void cover(int patches, int bands, JobContext context) {
    long bytes = patches * (PATCH_BYTES + (long) Double.BYTES * bands);
    if (bytes > context.memory().limit() / 2) {
      throw JobException.of("the chart", new OverBudgetException("its patches"));
    }
    context.memory().cover(bytes);
  }

  private static List<double[]> toLab(Step source, List<Color> colors, JobContext context) {
    Link link =
        Link.of(List.of(source, Step.of(Profile.builtIn("lab"))))
            .withIntent(Intent.RELATIVE_COLORIMETRIC);
    return Views.map(
        new Batches(context, List.of(link), colors, context.notices()), Color::doubles);
  }
}
