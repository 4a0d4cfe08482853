package dev.tristim.server.internal.core.press;

import com.google.protobuf.ByteString;
import dev.tristim.job.JobContext;
import dev.tristim.measure.ChartOptions;
import dev.tristim.measure.ChartReader;
import dev.tristim.measure.ColorInput;
import dev.tristim.measure.MeasuredChart;
import dev.tristim.measure.sheet.Conditions;
import dev.tristim.measure.sheet.Scale;
import dev.tristim.server.internal.core.contract.Failures;
import dev.tristim.server.internal.core.contract.FromEngine;
import dev.tristim.server.internal.core.contract.ToEngine;
import dev.tristim.v1.ChartFile;
import dev.tristim.v1.Measurements;
import java.nio.channels.Channels;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the measurements of a request. */
final class ChartFiles {
  private static final int MAX_NAME_CHARS = 200;

  /** The readers' messages name flags, which are fields here. */
  private static final Pattern FLAG =
      Pattern.compile("(?<= )--(list|scale|illuminant|observer|measurement)\\b");

  private final Measurements given;
  private final ChartOptions options;

  /** Takes the message, and the name of its field. */
  ChartFiles(Measurements given, String field) {
    this.given = given;
    ToEngine.refuseUnknownFields(given, field);
    ToEngine.refuseUnknownFields(given.getFile(), field + ".file");
    ToEngine.refuseUnknownFields(given.getList(), field + ".list");
    Scale scale = Scale.named(given.getScale()).orElse(null);
    if (!given.hasFile()) {
      throw Failures.invalidField(field + ".file", "is missing");
    } else if (scale == null && !given.getScale().isEmpty()) {
      throw Failures.invalidField(field + ".scale", "is not factor, percent or 255");
    } else if (!Set.of(0, 2, 10).contains(given.getObserver())) {
      throw Failures.invalidField(field + ".observer", "is not 2 or 10");
    } else if (Math.max(given.getIlluminant().length(), given.getMeasurement().length())
        > MAX_NAME_CHARS) {
      throw Failures.invalidField(field, "has a name of more than 200 characters");
    }
    options =
        new ChartOptions(
            scale,
            new Conditions("", given.getObserver())
                .or(Conditions.ofIlluminant(given.getIlluminant())),
            given.getMeasurement());
  }

  MeasuredChart read(JobContext context) {
    return ChartReader.read(measured(), given.hasList() ? list() : null, options, context);
  }

  /** Reads a print, which may take its device values from its reference. */
  MeasuredChart readBeside(ChartFile reference, JobContext context) {
    return given.hasList()
        ? read(context)
        : ChartReader.readOrJoin(measured(), open(reference, "the reference"), options, context);
  }

  /** Reads a print's reference, which may take its device values from where the print did. */
  MeasuredChart readReference(ChartFile reference, JobContext context) {
    // Only CxF has several measurements to choose from, and any other file refuses the choice.
    ByteString data = reference.getData();
    boolean isCxf = data.substring(0, Math.min(data.size(), 4)).toStringUtf8().contains("<");
    return ChartReader.readOrJoin(
        open(reference, "the reference"),
        given.hasList() ? list() : measured(),
        new ChartOptions(options.scale(), Conditions.UNSTATED, isCxf ? options.measurement() : ""),
        context);
  }

  /** Returns a message with each flag as the name of its field, in backquotes. */
  static String withFields(String message) {
    return FLAG.matcher(message).replaceAll("`$1`");
  }

  static List<dev.tristim.v1.Notice> notices(Collection<dev.tristim.engine.Notice> notices) {
    return notices.stream()
        .map(n -> FromEngine.notice(n).toBuilder().setText(withFields(n.text())).build())
        .toList();
  }

  private ColorInput.File measured() {
    return open(given.getFile(), "the chart");
  }

  private ColorInput.File list() {
    return open(given.getList(), "the list");
  }

  private static ColorInput.File open(ChartFile file, String usualName) {
    String name = file.getName().isEmpty() ? usualName : file.getName();
    return new ColorInput.File(
        name.substring(0, Math.min(name.length(), MAX_NAME_CHARS)),
        Channels.newChannel(file.getData().newInput()));
  }
}
