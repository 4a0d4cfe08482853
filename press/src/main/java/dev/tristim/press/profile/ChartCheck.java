package dev.tristim.press.profile;

import dev.tristim.engine.ColorSpace;
import dev.tristim.job.JobException;
import dev.tristim.measure.MeasuredChart;
import dev.tristim.press.model.PressModel;
import dev.tristim.press.model.Reading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Refuses a chart that cannot support a profile, and says what it lacks. */
record ChartCheck(MeasuredChart chart) {
  /** Fitting takes the cube of this in time, and its square in memory. */
  static final int MAX_READINGS = 5000;

  /** A recipe may be this far from the nearest patch, with each ink from 0 to 1. */
  private static final double WIDEST_GAP = 0.56;

  private static final double NEARLY_SOLID = 0.95;

  /** Of cyan, magenta and yellow, in degrees of CIELAB. */
  private static final double[] USUAL_HUES = {230, 350, 92};

  void requireDevice(ProfileOptions options) {
    if (!isCmyk() && !chart.device().equals(ColorSpace.RGB)) {
      throw refusal("its patches are %s, and profiles are built for CMYK and RGB", chart.device());
    } else if (!isCmyk() && options.setsInks()) {
      throw refusal(
          "its patches are RGB, so the printer's driver sets the ink limit and the black");
    } else if (options.spectral() && chart.spectra() == null) {
      throw refusal("it has no spectra, which a spectral profile needs");
    }
  }

  void requireSize(List<Reading> readings) {
    int least = isCmyk() ? 80 : 40;
    long recipes =
        readings.stream().map(reading -> Arrays.toString(reading.recipe())).distinct().count();
    if (recipes < least) {
      throw refusal("it has %d different patches, and a profile needs at least %d", recipes, least);
    } else if (readings.size() > MAX_READINGS) {
      throw refusal(
          "it has %d different patches, and the limit is %d", readings.size(), MAX_READINGS);
    }
  }

  /** Takes words for why patches may be missing, or none. */
  void requireCoverage(List<Reading> readings, double inkLimit, String why) {
    List<String> lacking = new ArrayList<>();
    int inks = chart.device().channels();
    if (readings.stream().noneMatch(reading -> reading.totalInk() == 0)) {
      lacking.add("the bare paper, " + name(new double[inks]));
    }
    double[] black = {1, 1, 1};
    if (!isCmyk() && gap(readings, black) > 1 - NEARLY_SOLID) {
      lacking.add("black, " + name(black));
    }
    for (int ink = 0; ink < inks; ink++) {
      double[] solid = new double[inks];
      solid[ink] = 1;
      if (gap(readings, solid) > 1 - NEARLY_SOLID + 1e-9) {
        lacking.add("the solid " + name(solid));
      }
    }
    if (lacking.isEmpty()) {
      emptiest(readings, inkLimit)
          .ifPresent(recipe -> lacking.add("any patch near " + name(recipe)));
    }
    if (!lacking.isEmpty()) {
      throw refusal("%sit lacks %s", why, String.join(" and ", lacking));
    }
  }

  /** Overprints of two inks are needed under any limit. */
  private Optional<double[]> emptiest(List<Reading> readings, double inkLimit) {
    int inks = chart.device().channels();
    return IntStream.range(0, Math.powExact(5, inks))
        .mapToObj(
            i ->
                IntStream.range(0, inks)
                    .mapToDouble(ink -> i / Math.powExact(5, ink) % 5 / 4.0)
                    .toArray())
        .filter(
            recipe ->
                Arrays.stream(recipe).sum() <= Math.max(inkLimit, 2)
                    && gap(readings, recipe) > WIDEST_GAP)
        .max(Comparator.comparingDouble(recipe -> gap(readings, recipe)));
  }

  private static double gap(List<Reading> readings, double[] recipe) {
    double least = Double.MAX_VALUE;
    for (Reading reading : readings) {
      double sum = 0;
      for (int ink = 0; ink < recipe.length; ink++) {
        sum += (reading.recipe()[ink] - recipe[ink]) * (reading.recipe()[ink] - recipe[ink]);
      }
      least = Math.min(least, sum);
    }
    return Math.sqrt(least);
  }

  /** Catches inverted device values, and colours on the wrong scale. */
  void requirePrint(PressModel model) {
    double[] recipe = new double[chart.device().channels()];
    double paper = model.lab(recipe)[0];
    Arrays.fill(recipe, 0.7);
    double dark = model.lab(recipe)[0];
    if (!(paper > dark + 15)) {
      throw refusal(
          "%s has L* %.1f and %s has %.1f, so ink does not darken it: are the device values inverted, or the colours on another scale?",
          name(new double[recipe.length]), paper, name(recipe), dark);
    } else if (paper < 30 || paper > 110) {
      throw refusal(
          "its paper has L* %.1f, which no paper has: are the colours on another scale?", paper);
    }
  }

  /** Returns how the solids differ from process inks, which catches columns in another order. */
  Optional<String> oddSolids(PressModel model) {
    List<String> odd = new ArrayList<>();
    int inks = chart.device().channels();
    for (int ink = 0; ink < inks; ink++) {
      double[] solid = new double[inks];
      solid[ink] = 1;
      double[] lab = model.lab(solid);
      double chroma = Math.hypot(lab[1], lab[2]);
      boolean usual =
          ink < USUAL_HUES.length
              ? chroma > 15
                  && Math.abs(
                          Math.IEEEremainder(
                              Math.toDegrees(Math.atan2(lab[2], lab[1])) - USUAL_HUES[ink], 360))
                      < 45
              : chroma < 20;
      if (!usual) {
        odd.add(
            String.format(
                Locale.ROOT,
                "%s prints as Lab %.0f, %.0f, %.0f",
                name(solid),
                lab[0],
                lab[1],
                lab[2]));
      }
    }
    return odd.isEmpty() ? Optional.empty() : Optional.of(String.join(", and ", odd));
  }

  private String name(double[] recipe) {
    return chart.device()
        + " "
        + Arrays.stream(recipe)
            .mapToObj(ink -> Long.toString(Math.round(isCmyk() ? 100 * ink : 255 * (1 - ink))))
            .collect(Collectors.joining("/"));
  }

  boolean isCmyk() {
    return chart.device().equals(ColorSpace.CMYK);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  JobException refusal(String reason, Object... arguments) {
    return new JobException(
        chart.name() + " cannot give a profile: " + String.format(Locale.ROOT, reason, arguments));
  }
}
