package dev.tristim.measure;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Step;
import dev.tristim.job.Color;
import dev.tristim.job.JobContext;
import dev.tristim.job.JobException;
import dev.tristim.measure.sheet.Columns;
import dev.tristim.measure.sheet.Conditions;
import dev.tristim.measure.sheet.MeasureCode;
import dev.tristim.measure.sheet.Views;
import dev.tristim.measure.values.Samples;
import java.util.List;

/** Finds the Lab that a file's results are compared with: its own, or that of its spectra. */
record Comparison(
    JobContext context,
    Chain chain,
    Samples samples,
    Sources.Source source,
    List<Color> inputs,
    Intent intent) {
  /**
   * Returns the Lab of each sample, or nothing.
   *
   * @param stated the conditions of the file's Lab
   * @param wanted those of the results, unstated if they are a profile's own
   */
  List<double[]> references(ColorSpace output, Conditions stated, Conditions wanted) {
    Columns.Group lab = samples.columns().of(ColorSpace.LAB).orElse(null);
    if (lab != null
        && lab.equals(source.group())
        && chain.isDirect()
        && source.start().end().isColorimetry()) {
      return List.of();
    } else if (!output.equals(ColorSpace.LAB)) {
      if (lab != null) {
        note(MeasureCode.NOT_COMPARED, "to compare with the file's Lab, give --to lab");
      }
      return List.of();
    }
    boolean clash = !wanted.equals(Conditions.UNSTATED) && !stated.or(wanted).equals(wanted);
    List<double[]> found = lab == null || clash ? ofSpectra(wanted) : ofLab(lab, stated, wanted);
    if (found.isEmpty() && lab != null) {
      note(
          MeasureCode.COMPARISON_DOUBTFUL,
          "no Delta E: the file's Lab is under %s, and the result under %s"
              .formatted(stated.or(Conditions.STANDARD).label(), wanted.label()));
    } else if (!found.isEmpty()
        && intent != Intent.ABSOLUTE_COLORIMETRIC
        && !source.start().end().isMeasured()) {
      note(
          MeasureCode.COMPARISON_DOUBTFUL,
          "if the file's colours were measured, compare them with --intent absolute");
    }
    return found;
  }

  private List<double[]> ofLab(Columns.Group lab, Conditions stated, Conditions wanted) {
    if (wanted.equals(Conditions.UNSTATED)) {
      note(
          MeasureCode.COMPARISON_DOUBTFUL,
          "Delta E takes the file's Lab to be under the conditions of --to");
    } else if (!stated.or(Conditions.STANDARD).equals(wanted)) {
      note(
          MeasureCode.COMPARISON_DOUBTFUL,
          "Delta E takes the file's Lab to be under " + wanted.label() + " as well");
    }
    return samples.values(lab);
  }

  /** Spectra that were not asked for must not stop the conversion of other columns. */
  private List<double[]> ofSpectra(Conditions wanted) {
    // They are what a press should print: one on the way, or the one whose chart this is.
    if (wanted.equals(Conditions.UNSTATED)
        || (chain.isDirect() && !source.start().end().isPrinter())) {
      return List.of();
    }
    try {
      Columns.Bands bands = samples.columns().bands().orElse(null);

      if (bands == null) {
        return List.of();
      }
      boolean converted = bands.group().equals(source.group());
      if (!converted) {
        Sources.checkSpan(samples, bands, context.notices());
      }
      List<Color> spectra = converted ? inputs : samples.spectraBeside(bands.group());
      Step lab = wanted.light(Step.of(Profile.builtIn("lab")));
      Link link =
          Link.of(List.of(Step.of(End.of(bands, wanted).step().profile()), lab))
              .withIntent(Intent.RELATIVE_COLORIMETRIC);
      List<Color> colors =
          new Batches(context, List.of(link), spectra, converted ? _ -> {} : context.notices());
      note(
          MeasureCode.VALUES_READ_AS,
          "Delta E is from the file's spectra, seen under " + wanted.label());
      return Views.map(colors, Color::doubles);
    } catch (JobException e) {
      note(MeasureCode.COMPARISON_DOUBTFUL, "no Delta E from the spectra: " + e.getMessage());
      return List.of();
    }
  }

  private void note(MeasureCode code, String text) {
    context.notices().accept(code.of(text));
  }
}
