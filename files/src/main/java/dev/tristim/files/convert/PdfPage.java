package dev.tristim.files.convert;

import dev.tristim.files.internal.pdf.content.PageFacts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one page of a PDF paints.
 *
 * @param number from 1
 * @param spaces the colour spaces of the input, sorted
 * @param spots the spot colours of the input, sorted
 * @param highestInk of any one object, in percent; null if none is in inks
 * @param lowestResolution of any image as it is placed, in pixels an inch; null with no images
 */
public record PdfPage(
    int number,
    List<String> spaces,
    List<String> spots,
    @Nullable Double highestInk,
    @Nullable Double lowestResolution,
    boolean transparency) {
  private static final int MOST_RANGES = 50;

  static PdfPage of(int index, PageFacts facts) {
    return new PdfPage(
        index + 1,
        facts.spaces(),
        facts.spots(),
        finite(facts.highestInk()),
        finite(facts.lowestResolution()),
        facts.transparency());
  }

  private static @Nullable Double finite(@Nullable Double value) {
    return value != null && value < 1e9 ? value : null;
  }

  /** Returns what the page paints, in one line. The names of spots are not yet escaped. */
  public String describe() {
    List<String> parts = new ArrayList<>();
    parts.add(spaces.isEmpty() ? "no colours" : String.join(", ", spaces));
    if (!spots.isEmpty()) {
      parts.add("spots " + String.join(", ", spots));
    }
    if (highestInk != null) {
      parts.add("ink up to " + Math.round(highestInk) + " %");
    }
    if (lowestResolution != null) {
      parts.add("images from " + Math.round(lowestResolution) + " ppi");
    }
    if (transparency) {
      parts.add("transparency");
    }
    return String.join("; ", parts);
  }

  /** Returns labels such as "Pages 2-5" with their lines, one for neighbours that are alike. */
  public static Map<String, String> rows(List<PdfPage> pages) {
    Map<String, String> rows = new LinkedHashMap<>();
    for (int first = 0, end = 1; first < pages.size(); first = end++) {
      String line = pages.get(first).describe();
      while (end < pages.size() && pages.get(end).describe().equals(line)) {
        end++;
      }
      rows.put("P" + name(pages.subList(first, end)).substring(1), line);
    }
    return rows;
  }

  /** Names some pages in order, as in "pages 1, 3-5". */
  static String name(List<PdfPage> pages) {
    List<String> ranges = new ArrayList<>();
    for (int first = 0, end = 1; first < pages.size(); first = end++) {
      int number = pages.get(first).number;
      while (end < pages.size() && pages.get(end).number == number + end - first) {
        end++;
      }
      if (ranges.size() == MOST_RANGES) {
        return "pages " + String.join(", ", ranges) + " and " + (pages.size() - first) + " more";
      }
      ranges.add(number + (end - first == 1 ? "" : "-" + pages.get(end - 1).number));
    }
    return (pages.size() == 1 ? "page " : "pages ") + String.join(", ", ranges);
  }
}
