package dev.tristim.engine.internal.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Puts numbers, and text from files, into messages. */
public final class Text {
  private static final int MAX_QUOTED = 60;

  private Text() {}

  /** Returns the text in quotes, shortened, with nothing that a terminal or a log would act on. */
  public static String quote(String text) {
    return quote(text, MAX_QUOTED);
  }

  /** Like {@link #quote(String)}, keeping up to this many characters. */
  public static String quote(String text, int length) {
    StringBuilder quoted = new StringBuilder("'");
    text.codePoints().limit(length).forEach(c -> quoted.append(escape(c)));
    if (text.codePointCount(0, text.length()) > length) {
      quoted.append("...");
    }
    return quoted.append('\'').toString();
  }

  private static String escape(int codePoint) {
    return shows(codePoint)
        ? Character.toString(codePoint)
        : String.format(Locale.ROOT, "\\u%04x", codePoint);
  }

  /** Returns whether a character is only shown, and neither breaks a line nor controls one. */
  public static boolean shows(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> true;
    };
  }

  /** Returns the number to six significant digits, in any locale. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 12 ? rounded.toString() : rounded.toPlainString();
  }

  /** Returns the numbers with commas between them. */
  public static String numbers(double... values) {
    return Arrays.stream(values).mapToObj(Text::number).collect(Collectors.joining(", "));
  }
}
