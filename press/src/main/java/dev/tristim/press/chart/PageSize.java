package dev.tristim.press.chart;

import dev.tristim.job.JobException;
import dev.tristim.job.Messages;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The size of a sheet in millimetres. */
public record PageSize(double width, double height) {
  public static final PageSize A4 = new PageSize(210, 297);

  private static final Map<String, PageSize> NAMED =
      Map.of(
          "a4", A4,
          "a3", new PageSize(297, 420),
          "sra3", new PageSize(320, 450),
          "letter", new PageSize(215.9, 279.4),
          "tabloid", new PageSize(279.4, 431.8));
  private static final Pattern SIZE =
      Pattern.compile("(\\d{1,4}(?:\\.\\d+)?) ?[x×] ?(\\d{1,4}(?:\\.\\d+)?) ?(?:mm)?");

  /** Throws {@link JobException} for a size out of range. */
  public PageSize {
    if (!(Math.min(width, height) >= 100 && Math.max(width, height) <= 1200)) {
      throw new JobException("each side of the page must be from 100 to 1200 mm");
    }
  }

  /** Reads a name such as A4, or a size such as 320x450. */
  public static PageSize of(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    PageSize named = NAMED.get(word);
    Matcher size = SIZE.matcher(word);
    if (named != null) {
      return named;
    } else if (!size.matches()) {
      throw new JobException(
          "the page %s is not a4, a3, sra3, letter, tabloid, or millimetres such as 320x450"
              .formatted(Messages.quote(text)));
    }
    return new PageSize(Double.parseDouble(size.group(1)), Double.parseDouble(size.group(2)));
  }
}
