package dev.tristim.press.match;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.InkRules;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Notice;
import dev.tristim.engine.Profile;
import dev.tristim.job.Color;
import dev.tristim.job.JobCode;
import dev.tristim.job.JobContext;
import dev.tristim.job.LinkOptions;
import dev.tristim.measure.ColorInput;
import dev.tristim.measure.ColorJob;
import dev.tristim.measure.ColorList;
import dev.tristim.measure.ColorOptions;
import dev.tristim.measure.report.Extra;
import dev.tristim.measure.report.Report;
import dev.tristim.measure.sheet.Quantity;
import dev.tristim.measure.sheet.Spellings;
import dev.tristim.measure.sheet.Views;
import dev.tristim.press.PressCode;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/** Reads a list of colours as a {@link ColorJob} does, and reports a recipe for each. */
public final class MatchJob {
  /** A second or so of work, in messages that any server takes. */
  private static final int BATCH = 2048;

  /** The job gives these itself, with the names of files and samples that a finder lacks. */
  private static final Set<String> TOLD_BY_NAME =
      Set.of(JobCode.VALUES_TAKEN_AS.name(), PressCode.MATCH_HUE_LOST.name());

  /** Finds recipes: {@link Matcher#match} in this process, or a server. */
  @FunctionalInterface
  public interface Finder {
    Matches match(MatchRequest request, List<Color> colors);
  }

  private final ColorOptions colors;
  private final MatchOptions options;
  private final JobContext context;
  private final Finder finder;
  private final ColorJob reader;
  private final Profile press;

  /**
   * Finds the profiles that the options name.
   *
   * @param colors how to read the colours, with the press to go to. Its link options are not used.
   * @throws JobException if one is missing, or is of no use where it stands
   */
  public MatchJob(ColorOptions colors, MatchOptions options, JobContext context, Finder finder) {
    this.colors = colors;
    this.options = options;
    this.context = context;
    this.finder = finder;
    press = context.profiles().find("--to", colors.to());
    LinkOptions link = new LinkOptions(Intent.RELATIVE_COLORIMETRIC, false, InkRules.NONE);
    reader =
        new ColorJob(
            new ColorOptions(
                colors.from(),
                colors.via(),
                "lab",
                colors.scale(),
                null,
                colors.conditions(),
                colors.measurement(),
                link),
            context);
  }

  /** Returns whether the colours are to be given by name. */
  public boolean readsNames() {
    return reader.readsNames();
  }

  /**
   * Reads and checks the colours, which are matched as the report is read.
   *
   * @throws JobException if they cannot be read or matched
   */
  public Report run(ColorInput input) {
    ColorList list = reader.read(input);
    Batches matches =
        new Batches(list, new MatchRequest(list.steps(), list.conditions(), press, options));
    Matches first = matches.batch;
    List<Extra> extras = new ArrayList<>();
    extras.add(new Extra.Lab("lab", Views.map(matches, match -> match.recipe().lab())));
    extras.add(new Extra.Figure("de2000", Views.map(matches, match -> match.recipe().de2000())));
    extras.add(new Extra.Flag("printable", Views.map(matches, Match::printable)));
    if (!first.secondIlluminant().isEmpty()) {
      extras.add(
          new Extra.Figure(
              "de2000_" + first.secondIlluminant().toLowerCase(Locale.ROOT),
              Views.map(matches, match -> match.secondDe2000().orElseThrow())));
    }
    ColorSpace space = first.space();
    return new Report(
        space,
        Spellings.written(space),
        Objects.requireNonNullElse(colors.outputScale(), Quantity.of(space).usualScale()),
        first.conditions(),
        list.ids(),
        list.names(),
        Views.map(matches, match -> Color.of(match.recipe().values())),
        false,
        List.of(),
        extras);
  }

  /** The matches of a list, of which one batch is held. */
  private final class Batches extends AbstractList<Match> {
    private final ColorList list;
    private final MatchRequest request;
    private final Set<Notice> seen = new HashSet<>();
    private final Misses misses;
    private Matches batch;
    private int start;

    /** Matches the first batch at once, so that most failures come before any output. */
    Batches(ColorList list, MatchRequest request) {
      this.list = list;
      this.request = request;
      misses = new Misses(list, options.tolerance(), context.notices());
      batch = matchFrom(0);
    }

    @Override
    public Match get(int index) {
      int first = Objects.checkIndex(index, size()) - index % BATCH;
      if (first != start) {
        batch = matchFrom(first);
        start = first;
      }
      return batch.matches().get(index - start);
    }

    @Override
    public int size() {
      return list.colors().size();
    }

    private Matches matchFrom(int first) {
      List<Color> some = List.copyOf(list.colors().subList(first, Math.min(size(), first + BATCH)));
      Matches found = context.supervisor().supervise(() -> finder.match(request, some));
      found.notices().stream()
          .filter(notice -> !TOLD_BY_NAME.contains(notice.code()))
          .filter(seen::add)
          .forEach(context.notices());
      misses.count(first, found.matches());
      return found;
    }
  }
}
