package dev.tristim.measure;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Notice;
import dev.tristim.job.Color;
import dev.tristim.job.JobContext;
import dev.tristim.job.JobException;
import dev.tristim.measure.report.Report;
import dev.tristim.measure.sheet.Cells;
import dev.tristim.measure.sheet.Columns;
import dev.tristim.measure.sheet.Conditions;
import dev.tristim.measure.sheet.MeasureCode;
import dev.tristim.measure.sheet.Quantity;
import dev.tristim.measure.sheet.Scale;
import dev.tristim.measure.sheet.Views;
import dev.tristim.measure.values.Samples;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes a list of colours through the link that the options name. */
public final class ColorJob {
  private final ColorOptions options;
  private final JobContext context;
  private final Consumer<Notice> notices;
  private final Chain chain;
  private final End to;
  private final Sources sources;

  /**
   * Finds the profiles that the options name.
   *
   * @throws JobException if one is missing, or is of no use where it stands
   */
  public ColorJob(ColorOptions options, JobContext context) {
    this.options = options;
    this.context = context;
    notices = context.notices();
    chain = new Chain(context.profiles(), options, notices);
    to = chain.to();
    sources = new Sources(options, chain, context);
  }

  /** Returns whether the colours are to be given by name. */
  public boolean readsNames() {
    End from = chain.from();
    return from != null && from.hasNames();
  }

  /**
   * Reads and checks the colours, which are converted as the report is read.
   *
   * @throws JobException if they cannot be read or converted
   * @throws ConverterException if the context's converter fails
   */
  public Report run(ColorInput input) {
    return context.supervisor().supervise(() -> convert(input));
  }

  /**
   * Reads and checks the colours as {@link #run} does for a device, and converts none.
   *
   * @throws JobException if they cannot be read
   */
  public ColorList read(ColorInput input) {
    return context.supervisor().supervise(() -> list(input));
  }

  private ColorList list(ColorInput input) {
    Sources.Start from = start();
    Samples samples = samples(input, from);
    Sources.Source source = source(from, samples, options.conditions().or(Conditions.STANDARD));
    End first = source.start().end();
    List<Color> colors = colors(source, samples);
    List<String> ids = samples.ids();
    List<String> names = samples.names();
    samples.noteUnusedColumns();
    // A spot colour that has no other label is known by its name.
    boolean unnamed = first.hasNames() && names.stream().allMatch(String::isEmpty);
    return new ColorList(
        chain.before(first),
        first.isColorimetry() ? source.conditions() : options.conditions(),
        ids,
        unnamed ? Views.map(colors, Color::name) : names,
        colors);
  }

  private Sources.@Nullable Start start() {
    End given = chain.from();
    return given == null ? null : sources.start(given);
  }

  private Samples samples(ColorInput input, Sources.@Nullable Start from) {
    return new Samples(sources.read(input, from), options.scale(), isLit(), notices);
  }

  private boolean isLit() {
    return !options.conditions().illuminant().isEmpty();
  }

  private Sources.Source source(Sources.@Nullable Start from, Samples samples, Conditions wanted) {
    return from == null ? sources.ownSource(samples, wanted) : sources.source(from, samples);
  }

  private List<Color> colors(Sources.Source source, Samples samples) {
    Columns.Group group = source.group();
    if (group == null) {
      return samples.spotColors(options.scale());
    } else if (group.quantity() == Quantity.LAB && options.scale() != null) {
      throw new JobException("Lab has no scale: leave --scale out");
    }
    return samples.colors(group);
  }

  private Report convert(ColorInput input) {
    Sources.Start from = start();
    boolean lit = isLit();
    Samples samples = samples(input, from);
    Conditions own = samples.columns().conditions();
    Conditions legible = own.isLegible() ? own : new Conditions("", own.observer());
    // Where the file has Lab, results under its conditions can be compared with it.
    Conditions wanted =
        options
            .conditions()
            .or(to.isColorimetry() ? legible : Conditions.UNSTATED)
            .or(Conditions.STANDARD);
    Sources.Source source = source(from, samples, wanted);
    End first = source.start().end();

    if (!first.isMeasured()
        && !to.isColorimetry()
        && !options.conditions().equals(Conditions.UNSTATED)) {
      throw new JobException(
          "--illuminant and --observer are for lab, xyz, and spectra without --from");

    } else if (to.isColorimetry() && !lit && !own.isLegible()) {
      notices.accept(
          MeasureCode.MEASUREMENT_DOUBTFUL.of(
              "the file's illuminant %s is not known, so the result is under %s: see --illuminant"
                  .formatted(Cells.quote(own.illuminant()), wanted.label())));
    }
    List<Color> colors = colors(source, samples);

    Batches results =
        new Batches(
            context,
            chain.under(source.start().links(), first, source.conditions(), wanted),
            colors,
            notices);
    List<double[]> references =
        new Comparison(context, chain, samples, source, colors, options.link().intent())
            .references(
                results.output(), lit && to.isColorimetry() ? legible : own, to.conditions(wanted));
    List<String> ids = samples.ids();
    List<String> names = samples.names();
    samples.noteUnusedColumns();
    ColorSpace space = to.space(results.output());
    return new Report(
        space,
        to.headers(space),
        outputScale(space, wanted),
        to.conditions(wanted),
        ids,
        names,
        results,
        !results.getFirst().name().isEmpty(),
        references,
        List.of());
  }

  private Scale outputScale(ColorSpace space, Conditions wanted) {
    Quantity quantity = Quantity.of(space);
    if (quantity == Quantity.LAB && options.outputScale() != null) {
      throw new JobException("Lab has no scale: leave --output-scale out");
    } else if (to.isColorimetry() && !wanted.equals(Conditions.STANDARD)) {
      notices.accept(
          MeasureCode.VALUES_READ_AS.of("the result is " + space + " under " + wanted.label()));
    }
    return Objects.requireNonNullElse(options.outputScale(), quantity.usualScale());
  }
}
