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
      counted++;
    }
    if (misses > 0 && counted == list.colors().size()) {
      String name = list.names().get(worst);
      notices.accept(
          PressCode.MATCH_NOT_PRINTABLE.of(
              String.format(
                  Locale.ROOT,
                  "%d of %d colour%s cannot be printed within Delta E2000 %.2f; the largest miss is"
                      + " %.2f (sample %s%s)",
                  misses,
                  counted,
                  counted == 1 ? "" : "s",
                  tolerance,
                  largest,
                  list.ids().get(worst),
                  name.isEmpty() ? "" : ", " + Cells.quote(name))));
    }
  }
}
