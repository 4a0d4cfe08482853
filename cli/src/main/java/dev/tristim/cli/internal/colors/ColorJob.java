package dev.tristim.cli.internal.colors;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.LinkOptions;
import dev.tristim.cli.internal.Terminal;
import dev.tristim.cli.internal.colors.read.Arguments;
import dev.tristim.cli.internal.colors.read.MeasurementFile;
import dev.tristim.cli.internal.colors.report.Differences;
import dev.tristim.cli.internal.colors.report.Report;
import dev.tristim.cli.internal.colors.sheet.Columns;
import dev.tristim.cli.internal.colors.sheet.Conditions;
import dev.tristim.cli.internal.colors.sheet.Quantity;
import dev.tristim.cli.internal.colors.sheet.Scale;
import dev.tristim.cli.internal.colors.sheet.Sheet;
import dev.tristim.cli.internal.colors.sheet.Spellings;
import dev.tristim.cli.internal.colors.values.Samples;
import dev.tristim.client.Profiles;
import dev.tristim.client.TristimClient;
import dev.tristim.v1.Color;
import dev.tristim.v1.ConvertColorsResponse;
import dev.tristim.v1.Intent;
import dev.tristim.v1.Link;
import dev.tristim.v1.LinkInfo;
import dev.tristim.v1.ProfileRef;
import dev.tristim.v1.SpectralRange;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the colours of a request through its link. */
public final class ColorJob {
  private final Request request;
  private final LinkOptions options;
  private final TristimClient client;
  private final Terminal terminal;
  private final List<Step> after = new ArrayList<>();

  /** The first step, the columns that it takes (none for names), and their conditions. */
  private record Source(Step step, Columns.@Nullable Group group, Conditions conditions) {}

  public ColorJob(Request request, LinkOptions options, TristimClient client, Terminal terminal) {
    this.request = request;
    this.options = options;
    this.client = client;
    this.terminal = terminal;
  }

  /** Converts the colours, and gives notes and warnings on the way. */
  public Report run() {
    Step from = request.from() == null ? null : Step.resolve(client, request.from());
    request.via().forEach(step -> after.add(Step.resolve(client, step)));
    after.add(Step.resolve(client, request.to()));
    Sheet sheet = read(from);
    Samples samples = new Samples(sheet, request.scale(), terminal);
    Optional<Columns.Group> lab = samples.columns().of("Lab", 3);
    Conditions stated = lab.map(samples.columns()::conditions).orElse(sheet.conditions());
    // Where the file has Lab, results under its conditions can be compared with it.
    Conditions wanted =
        request
            .conditions()
            .or(after.getLast().isColorimetry() ? stated : Conditions.UNSTATED)
            .or(Conditions.STANDARD);
    Source source = from == null ? ownSource(samples, wanted) : source(from, samples);
    Columns.Group group = source.group();
    if (group != null && group.quantity() == Quantity.LAB && request.scale() != null) {
      throw new CommandException("Lab has no scale: leave --scale out");
    }
    List<Color> colors =
        group == null ? samples.spotColors(request.scale()) : samples.colors(group);

    Link link = link(source.step(), source.conditions(), wanted);
    boolean named = source.step().hasNames() || after.getLast().hasNames();
    ConvertColorsResponse reply = Batches.convert(client, link, describe(link), named, colors);
    LinkInfo info = reply.getLink();
    info.getWarningsList().forEach(terminal::warning);

    List<Differences> differences = List.of();
    boolean unchanged = lab.isPresent() && lab.get().equals(group) && request.via().isEmpty();
    if (lab.isPresent() && !unchanged && isComparable(info, stated, wanted)) {
      differences = Differences.between(reply.getColorsList(), samples.values(lab.get()));
      if (link.getIntent() != Intent.INTENT_ABSOLUTE_COLORIMETRIC
          && !source.step().ref().hasSpectral()
          && !source.step().isColorimetry()) {
        terminal.warning("if the file's Lab was measured, compare it with --intent absolute");
      }
    }
    List<String> ids = samples.ids();
    List<String> names = samples.names();
    samples.noteUnusedColumns();
    return new Report(
        info.getOutputSpace(),
        channels(info),
        outputScale(info, wanted),
        after.getLast().isColorimetry() ? wanted : Conditions.STANDARD,
        ids,
        names,
        reply.getColorsList(),
        differences);
  }

  private Sheet read(@Nullable Step from) {
    List<String> inputs = request.inputs();
    String first = inputs.getFirst();
    boolean isFile =
        inputs.size() == 1
            && !Arguments.isValues(first)
            && (from == null
                || !from.hasNames()
                || first.equals(MeasurementFile.STANDARD_INPUT)
                || new File(first).exists());
    if (isFile) {
      return MeasurementFile.read(first, request.measurement(), terminal);
    } else if (from == null) {
      throw new CommandException("give one file, or say what the values are with --from");
    } else if (from.hasNames()) {
      return Arguments.names(inputs);
    }
    LinkInfo info = describe(link(from, Conditions.STANDARD, Conditions.STANDARD));
    return Arguments.values(inputs, info.getInputSpace(), info.getInputChannels());
  }

  /** Without --from, a file's measurements say what they are. */
  private Source ownSource(Samples samples, Conditions wanted) {
    Columns columns = samples.columns();
    Optional<Columns.Bands> spectra = columns.bands();
    if (spectra.isPresent()) {
      Columns.Bands bands = spectra.get();
      String title = bands.group().title();
      if (bands.startNm() > 420 || bands.endNm() < 680) {
        throw samples.missing(title + " miss too much of 400 to 700 nm to give a colour");
      } else if (bands.startNm() > 400 || bands.endNm() < 700) {
        terminal.warning(title + " stop short of 400 to 700 nm, so their end values are held");
      }
      terminal.note("the spectra are seen under " + wanted.label());
      return new Source(Step.of(bands, wanted), bands.group(), wanted);
    } else if (columns.of("Lab", 3).isEmpty() && columns.of("XYZ", 3).isEmpty()) {
      throw samples.missing(
          "there are no reflectance spectra, Lab or XYZ, so name the values' profile with --from");
    }
    return source(Step.resolve(client, columns.of("Lab", 3).isPresent() ? "lab" : "xyz"), samples);
  }

  private Source source(Step from, Samples samples) {
    if (from.hasNames()) {
      return new Source(from, null, Conditions.STANDARD);
    }
    LinkInfo info = describe(link(from, Conditions.STANDARD, Conditions.STANDARD));
    int channels = info.getInputChannels();
    Optional<Columns.Bands> bands =
        from.takesSpectra(channels) ? samples.columns().bands() : Optional.empty();
    if (bands.isPresent()) {
      SpectralRange range = from.info().getSpectralRange();
      if (bands.get().group().columns().size() != channels
          || Math.abs(bands.get().startNm() - range.getStartNm()) > 0.5
          || Math.abs(bands.get().endNm() - range.getEndNm()) > 0.5) {
        throw samples.missing(
            "--from takes %d bands of %d to %d nm. Leave it out to read the file's own"
                .formatted(channels, Math.round(range.getStartNm()), Math.round(range.getEndNm())));
      }
      return new Source(from, bands.get().group(), Conditions.STANDARD);
    }
    Columns.Group group =
        samples.find(info.getInputSpace(), channels, from.info().getChannelNamesList());
    Conditions conditions =
        samples.columns().conditions(group).or(request.conditions()).or(Conditions.STANDARD);
    if (from.isColorimetry()) {
      terminal.note("the input is " + group.title() + " under " + conditions.label());
    } else if (!after.getLast().isColorimetry()
        && !request.conditions().equals(Conditions.UNSTATED)) {
      throw new CommandException("--illuminant and --observer are for spectra, lab and xyz");
    }
    return new Source(from, group, conditions);
  }

  private Link link(Step first, Conditions input, Conditions output) {
    Link.Builder link =
        options.link(
            Stream.concat(Stream.of(first), after.stream())
                .map(Step::ref)
                .toArray(ProfileRef[]::new));
    if (first.isColorimetry() && !input.equals(Conditions.STANDARD)) {
      link.getStepsBuilder(0).setConnectionConditions(Profiles.spectral(Step.space(input).build()));
    }
    if (after.getLast().isColorimetry() && !output.equals(Conditions.STANDARD)) {
      link.getStepsBuilder(after.size())
          .setConnectionConditions(Profiles.spectral(Step.space(output).build()));
    }
    return link.build();
  }

  /** Asks with no colours, since DescribeLink refuses named colours. */
  private LinkInfo describe(Link link) {
    return client.convertColors(link, List.of()).getLink();
  }

  private boolean isComparable(LinkInfo info, Conditions stated, Conditions wanted) {
    if (!info.getOutputSpace().equals("Lab")) {
      terminal.note("to compare with the file's Lab, give --to lab");
      return false;
    }
    Conditions own = stated.or(Conditions.STANDARD);
    if (!stated.or(wanted).equals(wanted)) {
      terminal.warning(
          "no Delta E: the file's Lab is under %s, and the result under %s"
              .formatted(own.label(), wanted.label()));
      return false;
    } else if (!own.equals(wanted)) {
      terminal.warning("Delta E takes the file's Lab to be under " + wanted.label() + " as well");
    }
    return true;
  }

  private List<String> channels(LinkInfo info) {
    int count = info.getOutputChannels();
    if (count < 2 || !after.getLast().takesSpectra(count)) {
      return Spellings.written(info.getOutputSpace(), count);
    }
    SpectralRange range = after.getLast().info().getSpectralRange();
    double step = (double) (range.getEndNm() - range.getStartNm()) / (count - 1);
    return IntStream.range(0, count)
        .mapToObj(i -> "SPECTRAL_NM" + Columns.nm(range.getStartNm() + i * step))
        .toList();
  }

  private Scale outputScale(LinkInfo info, Conditions wanted) {
    Quantity quantity = Quantity.of(info.getOutputSpace());
    if (quantity == Quantity.LAB && request.outputScale() != null) {
      throw new CommandException("Lab has no scale: leave --output-scale out");
    } else if (after.getLast().isColorimetry() && !wanted.equals(Conditions.STANDARD)) {
      terminal.note("the result is " + info.getOutputSpace() + " under " + wanted.label());
    }
    return Objects.requireNonNullElse(request.outputScale(), quantity.usualScale());
  }
}
