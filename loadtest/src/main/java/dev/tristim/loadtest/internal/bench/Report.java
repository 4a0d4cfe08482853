package dev.tristim.loadtest.internal.bench;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.GsonBuilder;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** Results as a table for people and as JSON for programs. */
final class Report {
  private static final String COLUMNS = "%-17s %8s %10s %7s %11s %6s %-4s %14s %8s %10s %6s";
  private static final String FIGURE_COLUMNS = "%-22s %7s %9s %-4s %9s %9s %-6s  %s";

  private Report() {}

  static String heading(Environment environment) {
    int bits = environment.vectorBits();
    return String.join(
        System.lineSeparator(),
        format(
            "Machine  %s, %d cores, %s", environment.cpu(), environment.cores(), environment.os()),
        "JVM      " + environment.jvm(),
        "Kernels  " + (bits == 0 ? "scalar" : bits + "-bit vectors"),
        "Peer     Little CMS " + environment.lcmsVersion() + ", default flags");
  }

  /** Returns the titles of the columns for entries of this one's kind. */
  static String titles(Entry entry) {
    return switch (entry) {
      case Result _ ->
          format("%n%37s %47s %19s%n", "million pixels/s", "rate (ratio)", "largest error")
              + format(
                  COLUMNS,
                  "workload",
                  "Tristim",
                  "Little CMS",
                  "ratio",
                  "quartiles",
                  "target",
                  "",
                  "without table",
                  "Tristim",
                  "Little CMS",
                  "out of");
      case Figure _ ->
          format(
              "%n" + FIGURE_COLUMNS,
              "workload",
              "ratio",
              "target",
              "",
              "value",
              "baseline",
              "unit",
              "the baseline is");
    };
  }

  static String line(Entry entry) {
    return switch (entry) {
      case Result result -> row(result);
      case Figure figure -> row(figure);
    };
  }

  private static String row(Result result) {
    String error = result.fullScale() < 255 ? "%.1e" : "%.0f";
    Result.WithoutTable plain = result.withoutTable();
    Double lcmsError = result.lcmsError();
    return format(
        COLUMNS,
        result.workload(),
        format("%.1f", result.tristimRate()),
        format("%.1f", result.lcmsRate()),
        format("%.2f", result.ratio()),
        format("%.2f-%.2f", result.ratioLow(), result.ratioHigh()),
        target(result),
        verdict(result),
        plain == null ? "" : format("%.1f (%.2f)", plain.tristimRate(), plain.ratio()),
        format(error, result.tristimError()),
        lcmsError == null ? "-" : format(error, lcmsError),
        result.fullScale());
  }

  private static String row(Figure figure) {
    return format(
        FIGURE_COLUMNS,
        figure.workload(),
        format("%.2f", figure.ratio()),
        (figure.atMost() ? "<= " : ">= ") + target(figure),
        verdict(figure),
        format("%.3f", figure.value()),
        format("%.3f", figure.baseline()),
        figure.unit(),
        figure.baselineIs());
  }

  private static String target(Entry entry) {
    return BigDecimal.valueOf(entry.target()).stripTrailingZeros().toPlainString();
  }

  private static String verdict(Entry entry) {
    return entry.met() ? "met" : "MISS";
  }

  static String json(List<Entry> results) {
    return new GsonBuilder()
            .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
            .serializeNulls()
            .setPrettyPrinting()
            .create()
            .toJson(results)
        + "\n";
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
