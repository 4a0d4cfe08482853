package dev.tristim.measure;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Notice;
import dev.tristim.job.JobException;
import dev.tristim.measure.sheet.Cells;
import dev.tristim.measure.sheet.Columns;
import dev.tristim.measure.sheet.Header;
import dev.tristim.measure.sheet.MeasureCode;
import dev.tristim.measure.sheet.Scale;
import dev.tristim.measure.sheet.Sheet;
import dev.tristim.measure.sheet.Views;
import dev.tristim.measure.values.Samples;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The device values that a chart's patches were printed with, from 0 to 1. */
record PatchList(
    String file, ColorSpace space, List<String> ids, List<String> names, List<double[]> values) {
  private static final int MAX_INKS = 15;

  /** Returns whether a sheet has device values, and not only colours for a screen. */
  static boolean isIn(Sheet sheet) {
    Columns columns = new Columns(sheet);
    return columns.of(ColorSpace.CMYK).isPresent()
        || columns.of(ColorSpace.RGB).filter(rgb -> columns.rgbSpace(rgb).isEmpty()).isPresent();
  }

  static PatchList of(Sheet sheet, @Nullable Scale scale, Consumer<Notice> notices) {
    Samples samples =
        new Samples(
            sheet,
            scale,
            false,
            notice -> {
              // Without one of its inks, a chart would describe another press.
              if (notice.code().equals(MeasureCode.INK_COLUMN_UNUSED.name())) {
                throw otherInks(sheet);
              }
              notices.accept(notice);
            });
    Columns columns = samples.columns();
    ColorSpace space = columns.of(ColorSpace.CMYK).isPresent() ? ColorSpace.CMYK : ColorSpace.RGB;
    if (space.equals(ColorSpace.RGB) && hasOtherInks(columns)) {
      throw otherInks(sheet);
    } else if (columns.of(space).isEmpty()) {
      throw samples.missing(
          "there are no device values: a chart needs columns of CMYK or RGB, or else the list that"
              + " it was printed from, given with --list");
    }
    Columns.Group group = samples.find(space, List.of());
    columns
        .rgbSpace(group)
        .ifPresent(
            name ->
                notices.accept(
                    MeasureCode.MEASUREMENT_DOUBTFUL.of(
                        "%s: its RGB is stated to be %s, but is taken as what the printer was sent"
                            .formatted(sheet.origin(), name))));
    List<double[]> values = samples.values(group);
    for (int i = 0; i < values.size(); i++) {
      if (Arrays.stream(values.get(i)).anyMatch(value -> value < -1e-4 || value > 1 + 1e-4)) {
        throw new JobException(
            sheet.place(sheet.rows().get(i)) + ": no printer takes values outside their scale");
      }
    }
    return new PatchList(
        sheet.origin(),
        space,
        samples.ids(),
        samples.names(),
        Views.map(values, each -> Arrays.stream(each).map(v -> Math.clamp(v, 0.0, 1.0)).toArray()));
  }

  private static boolean hasOtherInks(Columns columns) {
    return columns.of(ColorSpace.of("CMY")).isPresent()
        || IntStream.rangeClosed(5, MAX_INKS)
            .anyMatch(inks -> columns.of(ColorSpace.inks(inks)).isPresent());
  }

  private static JobException otherInks(Sheet sheet) {
    return sheet.fault("its inks are not just C, M, Y and K: only CMYK and RGB charts are read");
  }

  /**
   * Returns the patch of each measurement. Names come before IDs, since an instrument's own IDs may
   * only count its readings.
   */
  PatchList inOrderOf(Samples measured, String origin, Consumer<Notice> notices) {
    List<String> theirIds = measured.ids();
    List<String> theirNames = measured.names();
    boolean hasIds = measured.columns().first(Header.IDS).isPresent();
    Optional<int[]> byName = join(theirNames, names).or(() -> join(theirNames, ids));
    int[] rows = byName.or(() -> join(theirIds, ids)).or(() -> join(theirIds, names)).orElse(null);
    if (byName.isEmpty()) {
      checkNames(theirNames, origin);
      if (!hasIds && theirIds.size() != ids.size()) {
        throw new JobException(
            "%s has %d measurements and no IDs, but %s lists %d patches"
                .formatted(origin, theirIds.size(), file, ids.size()));
      } else if (!hasIds) {
        rows = IntStream.range(0, ids.size()).toArray();
      }
    }
    if (rows == null) {
      throw new JobException(
          "%s: %s has no one patch with the ID %s"
              .formatted(origin, file, Cells.quote(firstUnknown(theirIds, ids))));
    }
    int[] found = rows;
    String how = byName.isPresent() ? "name" : hasIds ? "ID" : "order";
    notices.accept(
        MeasureCode.VALUES_READ_AS.of(
            "the device values are those of %s, joined by %s".formatted(file, how)));
    long missed = ids.size() - Arrays.stream(found).distinct().count();
    if (missed > 0) {
      notices.accept(
          MeasureCode.SAMPLES_IN_DOUBT.of(
              "%d of the %d patches of %s were not measured".formatted(missed, ids.size(), file)));
    }
    return new PatchList(
        file,
        space,
        byName.isPresent() ? theirNames : theirIds,
        theirNames,
        Views.of(found.length, i -> values.get(found[i])));
  }

  /** Where most names are the list's, one that is not is a slip, and the IDs may be no better. */
  private void checkNames(List<String> theirs, String origin) {
    Map<String, Integer> known = index(names);
    if (2 * theirs.stream().map(PatchList::key).filter(known::containsKey).count()
        > theirs.size()) {
      throw new JobException(
          "%s: %s has no one patch named %s"
              .formatted(origin, file, Cells.quote(firstUnknown(theirs, names))));
    }
  }

  private static String firstUnknown(List<String> wanted, List<String> keys) {
    Map<String, Integer> known = index(keys);
    return wanted.stream().filter(each -> !known.containsKey(key(each))).findFirst().orElse("");
  }

  private static Optional<int[]> join(List<String> wanted, List<String> keys) {
    Map<String, Integer> known = index(keys);
    int[] rows = wanted.stream().mapToInt(each -> known.getOrDefault(key(each), -1)).toArray();
    return Optional.of(rows).filter(all -> Arrays.stream(all).allMatch(row -> row >= 0));
  }

  /** Returns the row of each key that stands once. */
  private static Map<String, Integer> index(List<String> keys) {
    Map<String, Integer> rows = new HashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      rows.merge(key(keys.get(i)), i, (_, _) -> -1);
    }
    rows.remove("");
    rows.values().removeIf(row -> row < 0);
    return rows;
  }

  /** Programs write the same patch as A1, a1 and A01. */
  private static String key(String label) {
    return label.toUpperCase(Locale.ROOT).replaceAll("(?<!\\d)0+(?=\\d)", "");
  }
}
