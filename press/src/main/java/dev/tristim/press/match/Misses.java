package dev.tristim.press.match;

import dev.tristim.engine.Notice;
import dev.tristim.measure.ColorList;
import dev.tristim.measure.sheet.Cells;
import dev.tristim.press.PressCode;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Counts the colours of a list that cannot be printed, and warns of them after the last. */
final class Misses {
  private final ColorList list;
  private final double tolerance;
  private final Consumer<Notice> notices;
  private int counted;
  private int misses;
  private int worst;
  private int lostHues;
  private int firstLostHue;
  private double largest;

  Misses(ColorList list, double tolerance, Consumer<Notice> notices) {
    this.list = list;
    this.tolerance = tolerance;
    this.notices = notices;
  }

  /** Takes the matches from a sample on. Only the next in order count. */
  void count(int first, List<Match> matches) {
    if (first != counted) {
      return;
    }
    for (Match match : matches) {
      misses += match.printable() ? 0 : 1;
      if (match.recipe().de2000() > largest) {
        largest = match.recipe().de2000();
        worst = counted;
      }
      if (match.losesHue() && lostHues++ == 0) {
        firstLostHue = counted;
      }
      counted++;
    }
    if (misses > 0 && counted == list.colors().size()) {

      notices.accept(
          PressCode.MATCH_NOT_PRINTABLE.of(
              String.format(
                  Locale.ROOT,
                  "%d of %d colour%s cannot be printed within Delta E2000 %.2f; the largest miss is"
                      + " %.2f (%s)",
                  misses,
                  counted,
                  counted == 1 ? "" : "s",
                  tolerance,
                  largest,
                  label(worst))));
      if (lostHues > 0) {
        notices.accept(
            hueLost(
                label(firstLostHue) + (lostHues > 1 ? " and " + (lostHues - 1) + " more" : ""),
                "--keep-hue"));
      }
    }
  }

  /**
   * Returns the warning of recipes of another hue, in the caller's words for them and for the cure.
   */
  static Notice hueLost(String colors, String option) {
    return PressCode.MATCH_HUE_LOST.of(
        "the nearest recipe for %s is over 20 degrees away in hue; %s avoids that"
            .formatted(colors, option));
  }

  private String label(int sample) {
    String name = list.names().get(sample);
    return "sample " + list.ids().get(sample) + (name.isEmpty() ? "" : " " + Cells.quote(name));
  }
}
