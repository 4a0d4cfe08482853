package dev.tristim.press.chart;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Supervisor;
import dev.tristim.job.JobException;
import dev.tristim.measure.sheet.Spellings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A chart to print: its pages, and the list of its patches. The same options give the same one. */
public final class PrintTarget {
  private static final int USUAL_LEAST = 700;
  private static final int USUAL_MOST = 1500;
  private static final int MAX_PAGES = 50;

  /** Neighbours in a row differ by at least a quarter of an ink, where the patches allow it. */
  private static final double LEAST_CONTRAST = 0.25;

  private final TargetOptions options;
  private final PatchGrid grid;
  private final List<Mix> patches;

  /** Chooses and places the patches, or throws {@link JobException} if they take too many pages. */
  public PrintTarget(TargetOptions options, Supervisor supervisor) {
    this.options = options;
    grid = PatchGrid.of(options);
    int wholePages = Math.ceilDiv(USUAL_LEAST, grid.perPage()) * grid.perPage();
    int count =
        Objects.requireNonNullElse(
            options.patches(), Math.min(wholePages, USUAL_MOST - USUAL_MOST % grid.columns()));
    if (count > MAX_PAGES * grid.perPage()) {
      throw new JobException(
          "only %d such patches fit on a page, so %d are past the limit of %d pages"
              .formatted(grid.perPage(), count, MAX_PAGES));
    }
    patches = new PatchSet(options, count).choose(supervisor);
    scramble();
  }

  /** Uneven inking then shows as noise, which a fit averages, and not as a trend in one colour. */
  private void scramble() {
    Collections.shuffle(patches, new Random(options.seed()));
    for (int i = 1; i < patches.size(); i++) {
      double[] before = patches.get(i - 1).place();
      int next =
          IntStream.range(i, patches.size())
              .filter(
                  j ->
                      PatchSet.squaredDistance(before, patches.get(j).place())
                          >= LEAST_CONTRAST * LEAST_CONTRAST)
              .findFirst()
              .orElse(i);
      Collections.swap(patches, i, next);
    }
  }

  public ColorSpace space() {
    return options.space();
  }

  public int patches() {
    return patches.size();
  }

  public int patchesPerRow() {
    return grid.columns();
  }

  public int rowsPerPage() {
    return grid.rows();
  }

  public int pages() {
    return Math.ceilDiv(patches.size(), grid.perPage());
  }

  /** Returns a page, counted from 0. */
  public TargetPage page(int index) {
    int first = index * grid.perPage();
    return new TargetPage(
        grid,
        space(),
        patches.subList(first, Math.min(patches.size(), first + grid.perPage())),
        index * grid.rows() + 1,
        "TRISTIM %s, PAGE %s OF %s"
            .formatted(title().toUpperCase(Locale.ROOT), index + 1, pages()));
  }

  /** Returns the patches as CGATS, in the order in which they are read: row by row. */
  public String list() {
    List<String> fields = new ArrayList<>(List.of("SAMPLE_ID", "SAMPLE_NAME"));
    fields.addAll(Spellings.written(space()));
    return """
        CGATS.17
        ORIGINATOR\t"Tristim"
        DESCRIPTOR\t"%s"
        KEYWORD\t"PATCHES_PER_ROW"
        PATCHES_PER_ROW\t"%s"
        KEYWORD\t"ROWS_PER_PAGE"
        ROWS_PER_PAGE\t"%s"
        NUMBER_OF_FIELDS\t%s
        BEGIN_DATA_FORMAT
        %s
        END_DATA_FORMAT
        NUMBER_OF_SETS\t%s
        BEGIN_DATA
        %s
        END_DATA
        """
        .formatted(
            title(),
            grid.columns(),
            grid.rows(),
            fields.size(),
            String.join("\t", fields),
            patches.size(),
            IntStream.range(0, patches.size())
                .mapToObj(this::row)
                .collect(Collectors.joining("\n")));
  }

  /** Returns whether a file starts as a {@link #list} does, with no measurements added. */
  public static boolean isList(String start) {
    return start.contains("\nPATCHES_PER_ROW\t")
        && start.matches("(?s).*(CMYK_K|RGB_B)\nEND_DATA_FORMAT.*");
  }

  private String row(int patch) {
    return Arrays.stream(patches.get(patch).samples(space()))
        .mapToObj(
            sample ->
                hasInks()
                    ? String.format(Locale.ROOT, "%.4f", 100.0 * sample / Mix.FULL)
                    : String.valueOf(sample))
        .collect(Collectors.joining("\t", (patch + 1) + "\t\"" + grid.name(patch) + "\"\t", ""));
  }

  /** Stands on each page and in the list, so that a sheet can be matched to its list. */
  private String title() {
    String ink = hasInks() ? ", ink " + Math.round(options.totalInk()) + "%" : "";
    return "%s, %s patches%s, seed %s".formatted(space(), patches.size(), ink, options.seed());
  }

  private boolean hasInks() {
    return space().equals(ColorSpace.CMYK);
  }
}
