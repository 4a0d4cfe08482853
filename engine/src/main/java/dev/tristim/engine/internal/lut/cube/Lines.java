package dev.tristim.engine.internal.lut.cube;

import dev.tristim.engine.internal.support.Errors;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;

/** Steps through the lines that are neither blank nor comments, holding one at a time. */
final class Lines {
  private static final int MAX_LINE = 4096;
  private static final char DOS_END_OF_FILE = 0x1A;
  private static final char MINUS_SIGN = 0x2212;
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private final Reader reader;
  private final char[] buffer = new char[8192];
  private final StringBuilder text = new StringBuilder();
  private int position;
  private int filled;
  private int number;
  private boolean afterReturn;

  Lines(Reader reader) {
    this.reader = reader;
  }

  /** Moves to the next line, and returns whether there is one. */
  boolean next() {
    while (fill()) {
      if (afterReturn && buffer[position] == '\n') {
        position++;
        afterReturn = false;
        continue;
      }
      number++;
      readLine();
      if (!text.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private void readLine() {
    text.setLength(0);
    boolean inComment = false;
    while (fill()) {
      char c = buffer[position++];
      afterReturn = c == '\r';
      if (c == '\n' || c == '\r') {
        return;
      }
      inComment |= c == '#' && text.isEmpty();
      if (!inComment && !(text.isEmpty() && isBlank(c))) {
        Errors.checkLimit(text.length() + 1L, MAX_LINE, "characters in a line");
        text.append(isBlank(c) ? ' ' : c == MINUS_SIGN ? '-' : c);
      }
    }
  }

  private boolean fill() {
    if (position == filled) {
      try {
        filled = Math.max(0, reader.read(buffer));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      position = 0;
    }
    return position < filled;
  }

  /** Returns the line from its first word on, with a plain space for every kind of blank. */
  CharSequence text() {
    return text;
  }

  /** Returns the line's number, from 1. */
  int number() {
    return number;
  }

  /** Returns the letters, digits and underscores that start a line. */
  static String firstWord(CharSequence line) {
    int end = 0;
    while (end < line.length()
        && (Character.isLetterOrDigit(line.charAt(end)) || line.charAt(end) == '_')) {
      end++;
    }
    return line.subSequence(0, end).toString();
  }

  /** Text pasted from a web page, or joined from two files, has more kinds than ASCII. */
  static boolean isBlank(int c) {
    return (c <= ' ' || c > '~')
        && (Character.isWhitespace(c)
            || Character.isSpaceChar(c)
            || c == BYTE_ORDER_MARK
            || c == DOS_END_OF_FILE);
  }
}
