package dev.tristim.cli.internal.colors;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.Terminal;
import dev.tristim.cli.internal.colors.read.Arguments;
import dev.tristim.cli.internal.colors.read.MeasurementFile;
import dev.tristim.cli.internal.colors.sheet.Cells;
import dev.tristim.cli.internal.colors.sheet.Columns;
import dev.tristim.cli.internal.colors.sheet.Conditions;
import dev.tristim.cli.internal.colors.sheet.Sheet;
import dev.tristim.cli.internal.colors.values.Samples;
import dev.tristim.client.TristimClient;
import dev.tristim.v1.Link;
import dev.tristim.v1.LinkInfo;
import dev.tristim.v1.SpectralRange;
import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the input, and finds the step and the columns that a link starts from. */
record Sources(Request request, Chain chain, TristimClient client, Terminal terminal) {
  /** The first step, the link from it, and what the server says of that. */
  record Start(End end, Link link, LinkInfo info) {
    String space() {
      return end.space(info.getInputSpace(), info.getInputChannels());
    }
  }

  /** The columns that a start takes (none for names), and their conditions. */
  record Source(Start start, Columns.@Nullable Group group, Conditions conditions) {}

  /** Reads the arguments, or the file that they name. */
  Sheet read(@Nullable Start from) {
    List<String> inputs = request.inputs();
    String first = inputs.getFirst();
    boolean isFile =
        inputs.size() == 1
            && !Arguments.isValues(first)
            && (from == null
                || !from.end().hasNames()
                || first.equals(MeasurementFile.STANDARD_INPUT)
                || new File(first).exists());
    if (isFile) {
      return MeasurementFile.read(first, request.measurement(), terminal);
    } else if (from == null) {
      throw new CommandException("give one file, or say what the values are with --from");
    } else if (from.end().hasNames()) {
      return Arguments.names(inputs);
    }
    return Arguments.values(inputs, from.space(), from.info().getInputChannels());
  }

  /** Without --from, a file's measurements say what they are. */
  Source ownSource(Samples samples, Conditions wanted) {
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
      return new Source(start(End.of(bands, wanted)), bands.group(), wanted);
    } else if (columns.of("Lab", 3).isEmpty() && columns.of("XYZ", 3).isEmpty()) {
      throw samples.noMeasurements();
    }
    return source(
        start(End.resolve(client, "", columns.of("Lab", 3).isPresent() ? "lab" : "xyz")), samples);
  }

  Source source(Start start, Samples samples) {
    End from = start.end();
    if (from.hasNames()) {
      return new Source(start, null, Conditions.STANDARD);
    }
    LinkInfo info = start.info();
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
      return new Source(start, bands.get().group(), Conditions.STANDARD);
    }
    Columns.Group group = samples.find(start.space(), channels, from.info().getChannelNamesList());
    samples.columns().rgbSpace(group).ifPresent(space -> warnIfOther(space, from));
    Conditions stated = legible(samples.columns().conditions(group));
    Conditions conditions = stated.or(request.conditions()).or(Conditions.STANDARD);
    if (from.isColorimetry()) {
      terminal.note("the input is " + group.title() + " under " + conditions.label());
    } else if (group.quantity().isColorimetric()
        && !stated.equals(Conditions.UNSTATED)
        && !conditions.equals(from.conditions(conditions))) {
      terminal.warning(
          "the file states %s, but its %s is taken under the conditions of %s"
              .formatted(conditions.label(), group.title(), from.step().name()));
    }
    return new Source(start, group, conditions);
  }

  /** Files of one space have many descriptions, so a word of its name has to do. */
  private void warnIfOther(String builtIn, End from) {
    String name = from.step().name();
    String word = builtIn.replace("-rgb", "");
    String lower = name.toLowerCase(Locale.ROOT);
    if (!lower.contains(word) || lower.contains("linear")) {
      terminal.warning(
          "the file's RGB is stated to be %s, but is taken as %s".formatted(builtIn, name));
    }
  }

  /** Only the flag can stand in for an illuminant that the file names in a way of its own. */
  Conditions legible(Conditions stated) {
    if (stated.isLegible()) {
      return stated;
    } else if (request.conditions().illuminant().isEmpty()) {
      throw new CommandException(
          "the file's illuminant %s is not known: name it with --illuminant, as D50 or F11"
              .formatted(Cells.quote(stated.illuminant())));
    }
    return new Conditions("", stated.observer());
  }

  Start start(End end) {
    Link link = chain.link(end);
    return new Start(end, link, describe(link));
  }

  /** Asks with no colours, since DescribeLink refuses named colours. */
  LinkInfo describe(Link link) {
    return client.convertColors(link, List.of()).getLink();
  }
}
