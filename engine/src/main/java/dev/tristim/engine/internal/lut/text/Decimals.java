package dev.tristim.engine.internal.lut.text;

import java.util.stream.DoubleStream;

/** Parses decimal numbers, in any locale, and without allocating for the usual ones. */
public final class Decimals {
  /** Up to here a long converts to a double exactly. */
  private static final long MAX_EXACT = 1L << 53;

  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS = DoubleStream.iterate(1, p -> p * 10).limit(23).toArray();

  private static final int MAX_EXPONENT = 1_000_000;

  private Decimals() {}

  /** Like {@link #parse(CharSequence, int, int, char)}, for a whole text with a decimal point. */
  public static double parse(CharSequence text) {
    return parse(text, 0, text.length(), '.');
  }

  /**
   * Returns the double nearest to a number such as {@code -1.5e-3}, {@code .5} or {@code +2.}, or
   * NaN if the text is anything else: "NaN", "inf", hexadecimal and white space are not numbers.
   * One too large for a double is infinite.
   *
   * @param point the decimal separator
   */
  public static double parse(CharSequence text, int start, int end, char point) {
    int at = afterSign(text, start, end);
    long digits = 0;
    int count = 0;
    int decimals = 0;
    boolean inFraction = false;
    for (; at < end; at++) {
      char c = text.charAt(at);
      if (isDigit(c)) {
        digits = digits > MAX_EXACT ? digits : digits * 10 + (c - '0');
        count++;
        decimals += inFraction ? 1 : 0;
      } else if (c == point && !inFraction) {
        inFraction = true;
      } else {
        break;
      }
    }
    double exponent = at == end ? 0 : exponent(text, at, end);
    if (count == 0 || Double.isNaN(exponent)) {
      return Double.NaN;
    }
    int power = (int) exponent - decimals;
    if (digits > MAX_EXACT || power <= -POWERS.length || power >= POWERS.length) {
      return Double.parseDouble(text.subSequence(start, end).toString().replace(point, '.'));
    }
    // Both operands are exact, so the one rounding gives the nearest double.
    double magnitude = power < 0 ? digits / POWERS[-power] : digits * POWERS[power];
    return text.charAt(start) == '-' ? -magnitude : magnitude;
  }

  /** Returns the value of a part such as {@code e-3}, or NaN. */
  private static double exponent(CharSequence text, int start, int end) {
    int first = afterSign(text, start + 1, end);
    if ((text.charAt(start) != 'e' && text.charAt(start) != 'E') || first == end) {
      return Double.NaN;
    }
    int value = 0;
    for (int at = first; at < end; at++) {
      if (!isDigit(text.charAt(at))) {
        return Double.NaN;
      }
      value = Math.min(MAX_EXPONENT, value * 10 + (text.charAt(at) - '0'));
    }
    return text.charAt(start + 1) == '-' ? -value : value;
  }

  private static int afterSign(CharSequence text, int at, int end) {
    return at < end && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
