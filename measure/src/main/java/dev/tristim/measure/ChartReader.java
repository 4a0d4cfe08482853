package dev.tristim.measure;

import dev.tristim.engine.Notice;
import dev.tristim.job.JobContext;
import dev.tristim.job.JobException;
import dev.tristim.measure.read.MeasurementFile;
import dev.tristim.measure.sheet.MeasureCode;
import dev.tristim.measure.sheet.Quantity;
import dev.tristim.measure.sheet.Sheet;
import dev.tristim.measure.values.Samples;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the measurements of a printed chart, from any file that a {@link ColorJob} reads. Every
 * method throws {@link JobException} if a file is unusable or lacks something.
 */
public final class ChartReader {
  /** The largest charts in use have a few thousand patches. */
  public static final int MAX_PATCHES = 50_000;

  private ChartReader() {}

  /** Reads a file that has both device values and measurements. */
  public static MeasuredChart read(ColorInput.File file, ChartOptions options, JobContext context) {
    return read(file, null, options, context);
  }

  /**
   * Reads measurements, with the device values of the patches of the same names or IDs in a list.
   *
   * @param list absent if the file's own device values are to be read
   */
  public static MeasuredChart read(
      ColorInput.File file,
      ColorInput.@Nullable File list,
      ChartOptions options,
      JobContext context) {
    return context.supervisor().supervise(() -> read(file, list, false, options, context));
  }

  /** Reads a file's own device values if it has any, and otherwise those of the list. */
  public static MeasuredChart readOrJoin(
      ColorInput.File file, ColorInput.File list, ChartOptions options, JobContext context) {
    return context.supervisor().supervise(() -> read(file, list, true, options, context));
  }

  private static MeasuredChart read(
      ColorInput.File file,
      ColorInput.@Nullable File list,
      boolean ownFirst,
      ChartOptions options,
      JobContext context) {
    Sheet sheet =
        checked(
            list == null || ownFirst
                ? MeasurementFile.read(file.name(), file.channel(), options.measurement(), context)
                : MeasurementFile.readMeasurements(
                    file.name(), file.channel(), options.measurement(), context));
    if (Sheet.OWN_WHITE.equals(sheet.doubts().get(Quantity.XYZ))) {
      throw sheet.fault(
          "it holds no measurements of a print: it is of a display, or of a chart yet to be read");
    }
    boolean lit = !options.conditions().illuminant().isEmpty();
    Samples samples =
        new Samples(
            sheet,
            null,
            lit,
            notice ->
                context
                    .notices()
                    .accept(
                        new Notice(
                            notice.code(), notice.severity(), withoutScaleFlag(notice.text()))));
    Readings readings;
    try {
      readings = Readings.of(samples, file.name(), options.conditions(), context);
    } catch (JobException e) {
      String message = String.valueOf(e.getMessage());
      throw message.contains("--scale") ? new JobException(withoutScaleFlag(message), e) : e;
    }
    PatchList printed;
    if (list == null || (ownFirst && PatchList.isIn(sheet))) {
      printed = PatchList.of(sheet, options.scale(), context.notices());
    } else {
      Sheet listed = checked(MeasurementFile.read(list.name(), list.channel(), "", context));
      printed =
          PatchList.of(listed, options.scale(), context.notices())
              .inOrderOf(samples, file.name(), context.notices());
    }
    List<MeasuredChart.Patch> patches = new ArrayList<>();
    for (int i = 0; i < printed.values().size(); i++) {
      patches.add(
          new MeasuredChart.Patch(
              printed.ids().get(i),
              printed.values().get(i),
              readings.lab().get(i),
              readings.spectra().get(i)));
    }
    MeasuredChart chart =
        new MeasuredChart(file.name(), printed.space(), List.copyOf(patches), readings.bands());
    warnIfRelative(chart, context);
    return chart;
  }

  /**
   * A chart's scale is that of its device values, so only the file can settle its measurements'.
   */
  private static String withoutScaleFlag(String message) {
    return message
        .replace(" (see --scale)", "")
        .replaceFirst("give --scale.*", "state the scale in the headers, as (%) or (0-1)");
  }

  private static Sheet checked(Sheet sheet) {
    if (sheet.rows().size() > MAX_PATCHES) {
      throw sheet.fault("it is past the limit of 50,000 patches");
    }
    return sheet;
  }

  /** No paper is a perfect diffuser. */
  private static void warnIfRelative(MeasuredChart chart, JobContext context) {
    if (chart.patches().stream()
        .map(MeasuredChart.Patch::lab)
        .anyMatch(lab -> Math.hypot(lab[0] - 100, Math.hypot(lab[1], lab[2])) < 0.05)) {
      context
          .notices()
          .accept(
              MeasureCode.MEASUREMENT_DOUBTFUL.of(
                  chart.name()
                      + ": its white is Lab 100, 0, 0, so it seems to be measured relative to the"
                      + " paper, whose colour is then lost"));
    }
  }
}
