package dev.tristim.cli.internal.colors.report;

import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.Optional;

/** The formats in which a report is written. */
public enum ReportFormat {
  CSV,
  CGATS,
  JSON;

  /** Returns the format that a word or the ending of a file's name stands for. */
  public static Optional<ReportFormat> named(String word) {
    return Optional.ofNullable(
        switch (word.toLowerCase(Locale.ROOT)) {
          case "csv" -> CSV;
          case "cgats", "txt", "it8", "cie" -> CGATS;
          case "json" -> JSON;
          default -> null;
        });
  }

  public void write(Report report, Writer out) throws IOException {
    switch (this) {
      case CSV -> new Table(report).writeCsv(out);
      case CGATS -> new Table(report).writeCgats(out);
      case JSON -> JsonReport.write(report, out);
    }
    out.flush();
  }
}
