package dev.tristim.loadtest.internal.bench;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.GsonBuilder;
import java.util.List;
import java.util.Locale;

/** Results as a table for people and as JSON for programs. */
final class Report {
  private static final String COLUMNS = "%-18s %8s %11s %7s %13s   %8s %11s %6s";

  private Report() {}

  static String heading(Environment environment) {
    int bits = environment.vectorBits();
    return String.join(
        System.lineSeparator(),
        format(
            "Machine  %s, %d cores, %s", environment.cpu(), environment.cores(), environment.os()),
        "JVM      " + environment.jvm(),
        "Kernels  " + (bits == 0 ? "scalar" : bits + "-bit vectors") + ", one thread",
        "Peer     Little CMS " + environment.lcmsVersion() + ", default flags",
        "",
        format("%39s %21s %29s", "million pixels/s", "", "largest error"),
        format(
            COLUMNS,
            "workload",
            "Tristim",
            "Little CMS",
            "ratio",
            "quartiles",
            "Tristim",
            "Little CMS",
            "out of"));
  }

  static String row(Result result) {
    String error = result.fullScale() == 1 ? "%.1e" : "%.0f";
    return format(
        COLUMNS,
        result.workload(),
        format("%.1f", result.tristimRate()),
        format("%.1f", result.lcmsRate()),
        format("%.2f", result.ratio()),
        format("%.2f-%.2f", result.ratioLow(), result.ratioHigh()),
        format(error, result.tristimError()),
        format(error, result.lcmsError()),
        result.fullScale());
  }

  static String json(List<Result> results) {
    return new GsonBuilder()
            .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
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
