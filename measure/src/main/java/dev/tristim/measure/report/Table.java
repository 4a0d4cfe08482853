package dev.tristim.measure.report;

import dev.tristim.job.Color;
import dev.tristim.measure.sheet.Cells;
import dev.tristim.measure.sheet.Conditions;
import dev.tristim.measure.sheet.Quantity;
import dev.tristim.measure.sheet.Scale;
import dev.tristim.measure.sheet.Views;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** A report as the rows that CSV and CGATS share. */
final class Table {
  private final Report report;
  private final List<Differences> differences;
  private final Map<String, List<String>> labels = new LinkedHashMap<>();

  Table(Report report, List<Differences> differences) {
    this.differences = differences;
    this.report = report;
    labels.put("SAMPLE_ID", report.ids());
    if (!report.names().stream().allMatch(String::isEmpty)) {
      labels.put("SAMPLE_NAME", report.names());
    }
    if (report.namesColors()) {
      labels.put("COLOR_NAME", Views.map(report.colors(), Color::name));
    }
  }

  void writeCsv(Writer out) throws IOException {
    List<String> remarks = new ArrayList<>();
    if (report.quantity() != Quantity.LAB) {
      boolean ink = report.quantity() == Quantity.INK && report.scale() == Scale.PERCENT;
      remarks.add(ink ? "%" : "0-" + report.scale().full());
    }
    boolean lit = report.statesConditions() && !report.conditions().equals(Conditions.STANDARD);
    if (lit && report.quantity().isColorimetric()) {
      remarks.add(report.conditions().label());
    }
    String unit = remarks.isEmpty() ? "" : " (" + String.join("; ", remarks) + ")";
    String light = lit ? " (" + report.conditions().label() + ")" : "";
    CSVFormat format = CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
    format.printRecord(out, fields(unit, light).toArray());
    for (int i = 0; i < report.colors().size(); i++) {
      format.printRecord(out, Stream.concat(labels(i), numbers(i, word -> word)).toArray());
    }
  }

  void writeCgats(Writer out) throws IOException {
    out.write("CGATS.17\nORIGINATOR\t\"Tristim\"\n");
    if (report.quantity() != Quantity.LAB) {
      out.write("KEYWORD\t\"VALUE_SCALE\"\nVALUE_SCALE\t\"" + report.scale().full() + "\"\n");
    }
    if (report.statesConditions()) {
      out.write("WEIGHTING_FUNCTION\t\"ILLUMINANT, " + report.conditions().illuminant() + "\"\n");
      out.write(
          "WEIGHTING_FUNCTION\t\"OBSERVER, " + report.conditions().observer() + " degree\"\n");
    }
    List<String> fields = fields("", "");
    out.write("NUMBER_OF_FIELDS\t" + fields.size() + "\nBEGIN_DATA_FORMAT\n");
    out.write(String.join("\t", fields) + "\nEND_DATA_FORMAT\n");
    out.write("NUMBER_OF_SETS\t" + report.colors().size() + "\nBEGIN_DATA\n");
    for (int i = 0; i < report.colors().size(); i++) {
      Stream<String> cells =
          Stream.concat(labels(i).map(Table::cgatsString), numbers(i, Table::cgatsString));
      out.write(cells.collect(Collectors.joining("\t", "", "\n")));
    }
    out.write("END_DATA\n");
  }

  private static String cgatsString(String text) {
    boolean isCount = !text.isEmpty() && text.chars().allMatch(c -> c >= '0' && c <= '9');
    return isCount ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  private List<String> fields(String unit, String light) {
    List<String> fields = new ArrayList<>(labels.keySet());
    report.channels().forEach(channel -> fields.add(channel + unit));
    differences.forEach(formula -> fields.add(formula.field()));
    for (Extra extra : report.extras()) {
      extra
          .fields()
          .forEach(field -> fields.add(extra instanceof Extra.Lab ? field + light : field));
    }
    return fields;
  }

  private Stream<String> labels(int sample) {
    return labels.values().stream().map(texts -> Cells.guard(texts.get(sample)));
  }

  private Stream<String> numbers(int sample, UnaryOperator<String> word) {
    Color color = report.colors().get(sample);
    Differences.fill(differences, report, sample, color);
    List<String> cells = new ArrayList<>(report.values(color));
    differences.forEach(formula -> cells.add(Report.decimal(formula.of(sample), 4)));
    for (Extra extra : report.extras()) {
      extra
          .cells(sample)
          .forEach(cell -> cells.add(extra instanceof Extra.Flag ? word.apply(cell) : cell));
    }
    return cells.stream();
  }
}
