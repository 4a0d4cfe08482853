package dev.tristim.cli.internal.colors.values;

import dev.tristim.cli.internal.Terminal;
import dev.tristim.cli.internal.colors.sheet.Cells;
import dev.tristim.cli.internal.colors.sheet.Columns;
import dev.tristim.cli.internal.colors.sheet.Header;
import dev.tristim.cli.internal.colors.sheet.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Matches the inks of a file to those of a profile, which may have fewer or order them otherwise.
 */
final class Inks {
  private static final Pattern INK =
      Pattern.compile(
          "K|BLACK|O|ORANGE|V|VIOLET|L[CMK]|LIGHT(CYAN|MAGENTA|BLACK)|SPOT.*|(CH|CHANNEL|INK)\\d+");

  private Inks() {}

  /** Returns the group in the profile's order, and says what was matched or left out. */
  static Columns.Group match(
      Sheet sheet, Columns.Group group, List<String> inks, Terminal terminal) {
    warnOfOthers(sheet, group, terminal);
    if (!group.title().endsWith("CLR") || inks.size() != group.columns().size()) {
      return group;
    }
    List<String> stated = group.columns().stream().map(c -> inkName(sheet, c)).toList();
    List<Integer> free = new ArrayList<>(group.columns());
    List<Integer> byName = new ArrayList<>();
    for (String ink : inks) {
      int at = stated.indexOf(Header.of(ink).key());
      byName.add(at >= 0 && free.remove(group.columns().get(at)) ? group.columns().get(at) : -1);
    }
    boolean guessed = free.stream().anyMatch(column -> !inkName(sheet, column).isEmpty());
    byName.replaceAll(column -> column < 0 ? free.removeFirst() : column);
    String pairs =
        IntStream.range(0, inks.size())
            .mapToObj(i -> sheet.headers().get(byName.get(i)) + " as " + inks.get(i))
            .collect(Collectors.joining(", "));
    if (guessed) {
      terminal.warning("the file and the profile name their inks differently; taking " + pairs);
    } else {
      terminal.note("taking " + pairs);
    }
    return new Columns.Group(group.title(), group.quantity(), byName);
  }

  /** Returns the key of the name in a header such as "7CLR_5 (ink Orange)", or nothing. */
  private static String inkName(Sheet sheet, int column) {
    String remark = Header.of(sheet.headers().get(column)).remark();
    return remark.startsWith(Header.INK_NAME)
        ? Header.of(remark.substring(Header.INK_NAME.length())).key()
        : "";
  }

  private static void warnOfOthers(Sheet sheet, Columns.Group group, Terminal terminal) {
    for (int column = 0; column < sheet.headers().size(); column++) {
      String header = sheet.headers().get(column);
      if (!group.columns().contains(column) && isInk(header, group) && isUsed(sheet, column)) {
        terminal.warning(
            Cells.quote(header) + " looks like an ink, but the profile has no channel for it");
      }
    }
  }

  private static boolean isInk(String header, Columns.Group group) {
    String key = Header.of(header).key();
    return INK.matcher(key).matches() || (group.title().equals("CMY") && key.equals("CMYKK"));
  }

  private static boolean isUsed(Sheet sheet, int column) {
    return sheet.rows().stream().anyMatch(row -> Cells.number(row.cell(column)) > 0);
  }
}
