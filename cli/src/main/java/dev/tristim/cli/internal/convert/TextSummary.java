package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.terminal.Terminal;
import dev.tristim.engine.InkRuleCost;
import dev.tristim.engine.Notice;
import dev.tristim.files.convert.Outcome;
import dev.tristim.files.convert.PdfPage;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells what was done to each image, and to a folder of them. It is ASCII but for names. */
public final class TextSummary implements Summary {
  /** More would push the warnings off the screen. */
  private static final int MOST_ROWS = 20;

  private final PrintWriter out;
  private double highestInk = -1;
  private String inkiest = "";
  private boolean anyPdf;

  public TextSummary(PrintWriter out) {
    this.out = out;
  }

  @Override
  public void image(ImageFiles files, Outcome outcome, List<Notice> notices) {
    line("%s -> %s", files.input(), files.output());
    line("  Profiles:        %s", String.join(" -> ", outcome.profiles()));
    if (outcome.pages() > 1) {
      line("  Pages:           %d", outcome.pages());
    }
    if (outcome.ink() != null) {
      double ink = outcome.ink().highest();
      line("  Highest ink sum: %.1f %%", ink);
      if (ink > highestInk) {
        highestInk = ink;
        inkiest = files.output().toString();
      }
    }
    InkRuleCost cost = outcome.inkRuleCost();
    if (cost != null) {
      line(
          "  Ink rules cost:  %.2f dE2000 on average; at most %.1f outside shadows and greys",
          cost.mean(), cost.largest());
    }
    if (outcome.pdfPages().isEmpty() || outcome.gamut() != null) {
      line("  Out of gamut:    %s", describe(outcome.gamut()));
    }
    Map<String, String> rows = PdfPage.rows(outcome.pdfPages());
    rows.entrySet().stream()
        .limit(MOST_ROWS)
        .forEach(row -> line("  %-16s %s", row.getKey() + ":", row.getValue()));
    if (rows.size() > MOST_ROWS) {
      line("  Later pages:     --json lists them all");
    }
    anyPdf |= !outcome.pdfPages().isEmpty();
    if (files.gamutMap() != null) {
      line("  Gamut map:       %s", files.gamutMap());
    }
    warnings(
        (int) notices.stream().filter(notice -> notice.severity() != Notice.Severity.NOTE).count());
  }

  @Override
  public void total(int converted, int count, int warnings) {
    line(
        "Converted %d of %d %s%s",
        converted, count, anyPdf ? "file" : "image", count == 1 ? "" : "s");
    if (highestInk >= 0) {
      line("  Highest ink sum: %.1f %%, in %s", highestInk, inkiest);
    }
    warnings(warnings);
  }

  /** Scripts look for the word, so it is absent when there are none. */
  private void warnings(int count) {
    if (count > 0) {
      line("  Warnings:        %d", count);
    }
  }

  private static String describe(Outcome.@Nullable Gamut gamut) {
    if (gamut == null) {
      return "not measured";
    }
    double share = 100.0 * gamut.outside() / Math.max(1, gamut.measured());
    return String.format(
        Locale.ROOT,
        "%s %% of %d %s (over %d dE2000; at most %.1f)",
        share > 0 && share < 0.05 ? "under 0.1" : String.format(Locale.ROOT, "%.1f", share),
        gamut.measured(),
        gamut.sampled() ? "sampled pixels" : "pixels",
        Outcome.Gamut.THRESHOLD,
        gamut.worst());
  }

  private void line(String format, Object... values) {
    out.println(Terminal.escape(String.format(Locale.ROOT, format, values)));
    out.flush();
  }
}
