package dev.tristim.loadtest.internal.traffic;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One choice of a mix, taken in proportion to its weight. */
public record Weighted<T>(int weight, T value) {
  private static final Pattern SYNTAX = Pattern.compile("([0-9]+):(.*)");

  /** Reads "VALUE" or "WEIGHT:VALUE". */
  public static <T> Weighted<T> parse(String text, Function<String, T> reader) {
    Matcher parts = SYNTAX.matcher(text);
    if (!parts.matches()) {
      return new Weighted<>(1, reader.apply(text));
    }
    if (!parts.group(1).matches("[1-9][0-9]{0,5}")) {
      throw new IllegalArgumentException("the weight in '" + text + "' is not from 1 to 999999");
    }
    return new Weighted<>(Integer.parseInt(parts.group(1)), reader.apply(parts.group(2)));
  }

  static <T> T pick(List<Weighted<T>> choices, SplittableRandom random) {
    long ticket = random.nextLong(choices.stream().mapToLong(Weighted::weight).sum());
    for (Weighted<T> choice : choices) {
      ticket -= choice.weight;
      if (ticket < 0) {
        return choice.value;
      }
    }
    throw new AssertionError("The ticket is past the sum of the weights");
  }
}
