package dev.tristim.cli.internal.colors;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.LinkOptions;
import dev.tristim.cli.internal.Terminal;
import dev.tristim.cli.internal.colors.report.Differences;
import dev.tristim.cli.internal.colors.report.Report;
import dev.tristim.cli.internal.colors.sheet.Columns;
import dev.tristim.cli.internal.colors.sheet.Conditions;
import dev.tristim.cli.internal.colors.sheet.Quantity;
import dev.tristim.cli.internal.colors.sheet.Scale;
import dev.tristim.cli.internal.colors.values.Samples;
import dev.tristim.client.TristimClient;
import dev.tristim.v1.Color;
import dev.tristim.v1.ConvertColorsResponse;
import dev.tristim.v1.Intent;
import dev.tristim.v1.Link;
import dev.tristim.v1.LinkInfo;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Takes the colours of a request through its link. */
public final class ColorJob {
  private final Request request;
  private final TristimClient client;
  private final Terminal terminal;
  private final Chain chain;
  private final End to;
  private final Sources sources;

  public ColorJob(Request request, LinkOptions options, TristimClient client, Terminal terminal) {
    this.request = request;
    this.client = client;
    this.terminal = terminal;
    chain = new Chain(client, request, options, terminal);
    to = chain.to();
    sources = new Sources(request, chain, client, terminal);
  }

  /** Converts the colours, and gives notes and warnings on the way. */
  public Report run() {
    End given = chain.from();
    Sources.Start from = given == null ? null : sources.start(given);
    Samples samples = new Samples(sources.read(from), request.scale(), terminal);
    Optional<Columns.Group> lab = samples.columns().of("Lab", 3);
    Conditions stated =
        to.isColorimetry()
            ? sources.legible(samples.columns().conditions())
            : samples.columns().conditions();
    // Where the file has Lab, results under its conditions can be compared with it.
    Conditions wanted =
        request
            .conditions()
            .or(to.isColorimetry() ? stated : Conditions.UNSTATED)
            .or(Conditions.STANDARD);
    Sources.Source source =
        from == null ? sources.ownSource(samples, wanted) : sources.source(from, samples);
    End first = source.start().end();
    boolean measured = first.isColorimetry() || first.step().ref().hasSpectral();
    Columns.Group group = source.group();
    if (!measured && !to.isColorimetry() && !request.conditions().equals(Conditions.UNSTATED)) {
      throw new CommandException(
          "--illuminant and --observer are for lab, xyz, and spectra without --from");
    } else if (group != null && group.quantity() == Quantity.LAB && request.scale() != null) {
      throw new CommandException("Lab has no scale: leave --scale out");
    }
    List<Color> colors =
        group == null ? samples.spotColors(request.scale()) : samples.colors(group);

    Link link = chain.under(source.start().link(), first, source.conditions(), wanted);
    boolean named = first.hasNames() || to.hasNames();
    ConvertColorsResponse reply =
        Batches.convert(client, link, sources.describe(link), named, colors);
    LinkInfo info = reply.getLink();
    info.getWarningsList().forEach(terminal::warning);

    List<Differences> differences = List.of();
    boolean unchanged =
        lab.isPresent() && lab.get().equals(group) && chain.isDirect() && first.isColorimetry();
    if (lab.isPresent() && !unchanged && isComparable(info, stated, to.conditions(wanted))) {
      differences = Differences.between(reply.getColorsList(), samples.values(lab.get()));
      if (link.getIntent() != Intent.INTENT_ABSOLUTE_COLORIMETRIC && !measured) {
        terminal.warning("if the file's Lab was measured, compare it with --intent absolute");
      }
    }
    List<String> ids = samples.ids();
    List<String> names = samples.names();
    samples.noteUnusedColumns();
    String space = to.space(info.getOutputSpace(), info.getOutputChannels());
    return new Report(
        space,
        to.headers(space, info.getOutputChannels()),
        outputScale(space, wanted),
        to.conditions(wanted),
        ids,
        names,
        reply.getColorsList(),
        differences);
  }

  private boolean isComparable(LinkInfo info, Conditions stated, Conditions wanted) {
    if (!info.getOutputSpace().equals("Lab")) {
      terminal.note("to compare with the file's Lab, give --to lab");
      return false;
    }
    Conditions own = stated.or(Conditions.STANDARD);
    if (wanted.equals(Conditions.UNSTATED)) {
      terminal.warning("Delta E takes the file's Lab to be under the conditions of --to");
    } else if (!stated.or(wanted).equals(wanted)) {
      terminal.warning(
          "no Delta E: the file's Lab is under %s, and the result under %s"
              .formatted(own.label(), wanted.label()));
      return false;
    } else if (!own.equals(wanted)) {
      terminal.warning("Delta E takes the file's Lab to be under " + wanted.label() + " as well");
    }
    return true;
  }

  private Scale outputScale(String space, Conditions wanted) {
    Quantity quantity = Quantity.of(space);
    if (quantity == Quantity.LAB && request.outputScale() != null) {
      throw new CommandException("Lab has no scale: leave --output-scale out");
    } else if (to.isColorimetry() && !wanted.equals(Conditions.STANDARD)) {
      terminal.note("the result is " + space + " under " + wanted.label());
    }
    return Objects.requireNonNullElse(request.outputScale(), quantity.usualScale());
  }
}
