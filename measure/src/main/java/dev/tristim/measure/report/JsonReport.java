package dev.tristim.measure.report;

import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonWriter;
import dev.tristim.job.Color;
import dev.tristim.measure.sheet.Cells;
import dev.tristim.measure.sheet.Quantity;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a report as JSON. */
final class JsonReport {
  private JsonReport() {}

  static void write(Report report, List<Differences> all, Writer out) throws IOException {
    JsonWriter json = new JsonWriter(out);
    json.setIndent("  ");
    json.beginObject().name("space").value(report.space().name());
    json.name("channels").jsonValue(array(report.channels().stream().map(JsonReport::string)));
    if (report.quantity() != Quantity.LAB) {
      json.name("scale").value(report.scale().full());
    }
    if (report.statesConditions()) {
      json.name("illuminant").value(report.conditions().illuminant());
      json.name("observer").value(report.conditions().observer());
    }
    json.name("samples").beginArray();
    for (int i = 0; i < report.colors().size(); i++) {
      Color color = report.colors().get(i);
      Differences.fill(all, report, i, color);
      json.beginObject();
      label(json, "id", report.ids().get(i));
      label(json, "name", report.names().get(i));
      label(json, "color_name", color.name());
      json.name("values").jsonValue(array(report.values(color).stream()));
      for (Differences differences : all) {
        json.name(differences.key()).jsonValue(Report.decimal(differences.of(i), 4));
      }
      for (Extra extra : report.extras()) {
        List<String> cells = extra.cells(i);
        json.name(extra.key())
            .jsonValue(cells.size() == 1 ? cells.getFirst() : array(cells.stream()));
      }
      json.endObject();
    }
    json.endArray();
    for (Differences differences : all) {
      json.name(differences.key()).beginObject();
      json.name("mean").jsonValue(Report.decimal(differences.mean(), 4));
      json.name("percentile_95").jsonValue(Report.decimal(differences.percentile95(), 4));
      json.name("largest").jsonValue(Report.decimal(differences.of(differences.worst()), 4));
      json.endObject();
    }
    json.endObject();
    out.write('\n');
  }

  private static void label(JsonWriter json, String key, String text) throws IOException {
    if (!text.isEmpty()) {
      json.name(key).jsonValue(string(text));
    }
  }

  /** JSON lets some controls stand as they are, which a terminal would act on. */
  private static String string(String text) {
    return Cells.CONTROLS
        .matcher(new JsonPrimitive(text).toString())
        .replaceAll(control -> "\\\\u%04x".formatted((int) control.group().charAt(0)));
  }

  private static String array(Stream<String> items) {
    return items.collect(Collectors.joining(", ", "[", "]"));
  }
}
