package dev.tristim.press.profile;

import dev.tristim.engine.Intent;
import dev.tristim.engine.OutputProfile;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Supervisor;
import dev.tristim.job.JobContext;
import dev.tristim.job.JobException;
import dev.tristim.job.MemoryBudget;
import dev.tristim.job.OverBudgetException;
import dev.tristim.measure.MeasuredChart;
import dev.tristim.press.model.Colorimetry;
import dev.tristim.press.separate.ForwardTable;
import dev.tristim.press.separate.ReverseTables;
import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds the profile of a CMYK press or an RGB printer. The same input gives the same bytes. */
public final class ProfileBuilder {
  /** The L* of the black of version 4's perceptual reference medium (ICC.1 6.3.4.3). */
  private static final double REFERENCE_BLACK = 3.1373;

  /** What the tables take while they are solved. */
  private static final long TABLE_BYTES = 64 << 20;

  private static final long BYTES_PER_BAND = 1600 << 10;

  /** A colour this little outside the gamut, in units of Lab, still counts as inside. */
  private static final double GAMUT_MARGIN = 1;

  private final MeasuredChart chart;
  private final ProfileOptions options;
  private final FittedChart fitted;
  private final int inks;

  private ProfileBuilder(MeasuredChart chart, ProfileOptions options, FittedChart fitted) {
    this.chart = chart;
    this.options = options;
    this.fitted = fitted;
    inks = chart.device().channels();
  }

  /**
   * Builds a profile, with the supervisor, the memory and the notices of the context.
   *
   * @throws JobException if the chart cannot support one
   */
  public static BuiltProfile build(
      MeasuredChart measured, ProfileOptions options, JobContext context, Progress progress) {
    MeasuredChart chart = Bands.thinned(measured);
    progress.report("fitting the chart", 0);
    int bands = options.spectral() && chart.spectra() != null ? chart.spectra().bands() : 0;
    long tableBytes = Math.max(TABLE_BYTES, bands * BYTES_PER_BAND);
    FittedChart fitted =
        FittedChart.of(
            chart,
            options,
            context,
            bytes -> reserve(context.memory(), Math.max(bytes, tableBytes)));
    return new ProfileBuilder(chart, options, fitted).build(context.supervisor(), progress);
  }

  private static void reserve(MemoryBudget memory, long bytes) {
    if (bytes > memory.limit()) {
      OverBudgetException cause =
          new OverBudgetException("a profile that needs " + (bytes >> 20) + " MiB");
      throw new JobException(String.valueOf(cause.getMessage()), cause);
    }
    memory.cover(bytes);
  }

  private BuiltProfile build(Supervisor supervisor, Progress progress) {
    progress.report("forward tables", 0.15);
    double[] axis = evenly(inks == 4 ? 17 : 33);
    ForwardTable measured = new ForwardTable(inks, axis.length, fitted.model().labOnGrid(axis));
    double[] paper = measured.at(new double[inks]);
    ForwardTable press = measured.map(lab -> Colorimetry.relative(lab, paper));
    ReverseTables reverse =
        new ReverseTables(press, fitted.limits(), options.blackGeneration(), supervisor);
    boolean v2 = options.version() == ProfileOptions.Version.V2 && !options.spectral();
    double sourceBlack = v2 ? 0 : REFERENCE_BLACK;
    double[] black = press.at(reverse.blackRecipe());
    OutputProfile.Table stretched =
        forward(
            axis,
            press
                .map(lab -> Colorimetry.withBlack(lab, black, new double[] {sourceBlack, 0, 0}))
                .values());

    progress.report("colorimetric table", 0.25);
    ReverseTables.Table colorimetric = reverse.colorimetric();
    progress.report("perceptual table", 0.55);
    ReverseTables.Table perceptual = reverse.perceptual(sourceBlack);
    progress.report("saturation table", 0.75);
    ReverseTables.Table saturation = reverse.saturation(sourceBlack);
    progress.report("gamut table", 0.95);
    ReverseTables.Table distances = reverse.distances();

    OutputProfile profile =
        new OutputProfile(
                chart.device(),
                v2 ? 2 : 4,
                paper,
                options.description().isEmpty() ? description() : options.description(),
                options.copyright())
            .with(Intent.PERCEPTUAL, stretched, reverse(perceptual))
            .with(
                Intent.RELATIVE_COLORIMETRIC, forward(axis, press.values()), reverse(colorimetric))
            .with(Intent.SATURATION, stretched, reverse(saturation))
            .withGamut(
                new OutputProfile.Table(
                    distances.grid().axes(),
                    Arrays.stream(distances.values())
                        .map(d -> (d - GAMUT_MARGIN) / 100)
                        .toArray()));
    if (options.spectral()) {
      progress.report("spectral table", 0.97);
      profile = withSpectra(profile);
    }
    byte[] bytes = Profile.of(profile).bytes();
    progress.report("done", 1);
    return new BuiltProfile(
        bytes,
        chart.patches().size(),
        fitted.model().readings().size(),
        fitted.misreads(),
        fitted.heldOut(),
        paper,
        fitted.model().lab(reverse.blackRecipe())[0],
        inks == 4
            ? 100
                * Stream.of(colorimetric, perceptual, saturation)
                    .mapToDouble(this::highestTotal)
                    .max()
                    .orElseThrow()
            : 0);
  }

  private OutputProfile withSpectra(OutputProfile profile) {
    double[] axis = evenly(inks == 4 ? 13 : 25);
    double[] spectra =
        Arrays.stream(fitted.model().spectraOnGrid(axis)).flatMapToDouble(Arrays::stream).toArray();
    return profile.withSpectra(Objects.requireNonNull(chart.spectra()), forward(axis, spectra));
  }

  /** Returns the chart's name without its folders and its extension. */
  private String description() {
    return chart.name().replaceAll(".*[/\\\\]", "").replaceAll("(?<=.)\\.\\w+$", "");
  }

  private static double[] evenly(int points) {
    return IntStream.range(0, points).mapToDouble(i -> i / (points - 1.0)).toArray();
  }

  /** Inverting every channel of an even grid reverses the order of its nodes. */
  private OutputProfile.Table forward(double[] axis, double[] values) {
    int nodes = Math.powExact(axis.length, inks);
    int outputs = values.length / nodes;
    double[] ordered =
        chart.device().isInk()
            ? values
            : IntStream.range(0, values.length)
                .mapToDouble(i -> values[(nodes - 1 - i / outputs) * outputs + i % outputs])
                .toArray();
    return new OutputProfile.Table(
        Collections.nCopies(inks, axis).toArray(double[][]::new), ordered);
  }

  private OutputProfile.Table reverse(ReverseTables.Table table) {
    return new OutputProfile.Table(
        table.grid().axes(),
        Arrays.stream(table.values()).map(ink -> chart.device().isInk() ? ink : 1 - ink).toArray());
  }

  private double highestTotal(ReverseTables.Table table) {
    return IntStream.range(0, table.values().length / inks)
        .mapToDouble(node -> Arrays.stream(table.values(), node * inks, (node + 1) * inks).sum())
        .max()
        .orElseThrow();
  }
}
