package dev.tristim.measure.read;

import dev.tristim.engine.ColorSpace;
import dev.tristim.job.JobException;
import dev.tristim.measure.sheet.Cells;
import dev.tristim.measure.sheet.Conditions;
import dev.tristim.measure.sheet.Sheet;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a sheet of the colours on a command line. */
public final class Arguments {
  private static final Pattern HEX = Pattern.compile("#(\\p{XDigit}{3}){1,2}");

  private Arguments() {}

  /** They are in memory already. */
  private static Rows rows() {
    return new Rows(Sheet.ARGUMENTS, new Budget(() -> Long.MAX_VALUE, () -> {}));
  }

  /** Returns whether the argument reads as values. */
  public static boolean isValues(String argument) {

    return HEX.matcher(argument).matches()
        || Stream.of(argument.strip().split("[\\s,;/]+", -1)).allMatch(Cells::isNumber);
  }

  /** Returns whether every argument is RGB in hexadecimal. */
  public static boolean areHexadecimal(List<String> arguments) {
    return arguments.stream().allMatch(HEX.asMatchPredicate());
  }

  /** Takes the values one after another, or a whole colour from each argument. */
  public static Sheet values(List<String> arguments, ColorSpace space) {
    int channels = space.channels();
    if (space.equals(ColorSpace.RGB) && areHexadecimal(arguments)) {
      return hexadecimal(arguments);
    }
    Rows rows = rows();
    List<String> pending = new ArrayList<>();
    for (String argument : arguments) {
      List<String> parts = split(argument, channels);
      if (parts.size() > 1 && !(pending.isEmpty() && parts.size() % channels == 0)) {
        throw new JobException(
            "%s is not a whole colour: %s has %d values"
                .formatted(Cells.quote(argument), space.name(), channels));
      }
      for (String part : parts) {
        pending.add(part);
        if (pending.size() == channels) {
          rows.add(rows.size() + 1, pending);
          pending.clear();
        }
      }
    }
    if (!pending.isEmpty()) {
      throw new JobException(
          "%s has %d values, but the last colour has %d: %s"
              .formatted(
                  space.name(), channels, pending.size(), Cells.quote(String.join(" ", pending))));
    }
    return rows.toSheet(List.of(), Map.of(), Conditions.UNSTATED);
  }

  /** A lone comma between digits is a decimal comma, unless a colour has two values. */
  private static List<String> split(String argument, int channels) {
    List<String> words = List.of(Cells.trim(argument).split("\\s*[;/]\\s*|,?\\s+(?![\\s%])", -1));
    List<String> parts = List.of(words.getFirst().replaceFirst(",$", "").split(",", -1));
    if (words.size() > 1) {
      return words;
    }
    return parts.size() == 2 && channels != 2 ? List.of(String.join(",", parts)) : parts;
  }

  private static Sheet hexadecimal(List<String> arguments) {
    Rows rows = rows();
    for (String argument : arguments) {
      String digits = argument.substring(1);
      int rgb =
          HexFormat.fromHexDigits(
              digits.length() == 3 ? digits.replaceAll("\\p{XDigit}", "$0$0") : digits);
      rows.add(
          rows.size() + 1,
          IntStream.of(16, 8, 0).mapToObj(shift -> String.valueOf((rgb >> shift) & 255)).toList());
    }
    List<String> headers = List.of("R (0-255)", "G (0-255)", "B (0-255)");
    return rows.toSheet(headers, Map.of(), Conditions.UNSTATED);
  }

  /** Takes each argument as a spot colour's name, or as the tint of the name before it. */
  public static Sheet names(List<String> arguments) {
    Rows rows = rows();
    int at = 0;
    while (at < arguments.size()) {
      String name = arguments.get(at++);
      String next = at < arguments.size() ? arguments.get(at) : "";
      boolean tinted = Cells.isPercent(next) && Cells.isNumber(next);
      rows.add(rows.size() + 1, List.of(name, tinted ? arguments.get(at++) : ""));
    }
    return rows.toSheet(List.of("NAME", "TINT"), Map.of(), Conditions.UNSTATED);
  }
}
