package dev.tristim.cli.internal.verify;

import dev.tristim.cli.internal.inspect.Words;
import dev.tristim.cli.internal.terminal.Terminal;
import dev.tristim.v1.PrintCheck;
import dev.tristim.v1.PrintPatch;
import dev.tristim.v1.Verdict;
import dev.tristim.v1.VerifyPrintResponse;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a check of a print found, in the words that its text and its page share. */
public record Findings(String measured, String against, VerifyPrintResponse result) {
  static final List<String> CHECK_HEADERS =
      List.of("Check", "Unit", "Value", "Tolerance", "Result");

  private static final int WORST_IN_TEXT = 5;

  /** Returns lines in ASCII, but for the names of files and patches. */
  public String text() {
    List<String> lines = new ArrayList<>(List.of(title(), scope(), ""));
    Stream.concat(Stream.of(CHECK_HEADERS), result.getChecksList().stream().map(Findings::cells))
        .forEach(cells -> lines.add("%-28s %-13s %6s %10s  %s".formatted(cells.toArray())));
    lines.addAll(List.of("", "Furthest patches"));
    for (PrintPatch patch : worst(WORST_IN_TEXT)) {
      lines.add("%6s  %s (%s)".formatted(fixed(patch.getDe2000()), patch.getId(), device(patch)));
    }
    lines.addAll(List.of("", verdict()));
    return lines.stream().map(Terminal::escape).collect(Collectors.joining(System.lineSeparator()));
  }

  String title() {
    return measured + " against " + against;
  }

  String scope() {
    return "%s compared%s; 95 %% are within %s Delta E2000"
        .formatted(
            result.getPatchesCount() == 1 ? "1 patch" : result.getPatchesCount() + " patches",
            result.getUnmatched() == 0 ? "" : ", " + result.getUnmatched() + " with no reference",
            fixed(result.getP95()));
  }

  String verdict() {
    long failed = count(Verdict.VERDICT_FAILED);
    long judged = failed + count(Verdict.VERDICT_PASSED);
    long unchecked = count(Verdict.VERDICT_NOT_CHECKED);
    return (result.getPassed()
            ? "PASS: %s checks are within tolerance".formatted(judged)
            : "FAIL: %s of %s checks failed".formatted(failed, judged))
        + (unchecked == 0 ? "" : "; " + unchecked + " not checked, for lack of patches");
  }

  private long count(Verdict verdict) {
    return result.getChecksList().stream()
        .filter(check -> check.hasTolerance() && check.getVerdict() == verdict)
        .count();
  }

  static List<String> cells(PrintCheck check) {
    String name =
        switch (check.getCriterion()) {
          case "mean" -> "All patches, mean";
          case "largest" -> "All patches, largest";
          case "paper" -> "Paper";
          case "solids" -> "Solid";
          case "hue" -> "Hue of";
          case "gray" -> "Grey balance, largest";
          case "tvi" -> "Tone value increase";
          default -> check.getCriterion();
        };
    String unit =
        switch (check.getCriterion()) {
          case "hue" -> "Delta H";
          case "gray" -> "Delta Ch";
          case "tvi" -> "points off";
          default -> "Delta E2000";
        };
    String verdict =
        switch (check.getVerdict()) {
          case VERDICT_PASSED -> "pass";
          case VERDICT_FAILED -> "FAIL";
          case VERDICT_REPORTED -> "not judged";
          default -> "not checked";
        };
    return List.of(
        (name + " " + check.getSubject()).strip(),
        unit,
        check.hasValue() ? fixed(check.getValue()) : "-",
        check.hasTolerance() ? Words.number(check.getTolerance(), 4) : "-",
        verdict);
  }

  List<PrintPatch> worst(int count) {
    return result.getPatchesList().stream()
        .sorted(Comparator.comparingDouble(PrintPatch::getDe2000).reversed())
        .limit(count)
        .toList();
  }

  String device(PrintPatch patch) {
    return result.getSpace() + " " + numbers(patch.getDeviceList(), 0);
  }

  static String numbers(List<Double> values, int decimals) {
    return values.stream().map(v -> Words.number(v, decimals)).collect(Collectors.joining(" "));
  }

  static String fixed(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }
}
