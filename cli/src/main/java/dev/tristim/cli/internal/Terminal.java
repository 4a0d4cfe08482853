package dev.tristim.cli.internal;

import java.io.PrintWriter;

/** Writes messages of one line each, in which text from a file cannot act on the terminal. */
public final class Terminal {
  private final PrintWriter err;

  /** Writes to the given standard error. */
  public Terminal(PrintWriter err) {
    this.err = err;
  }

  /** Says why a command failed. */
  public void error(String message) {
    print("error", message);
  }

  /** Says that the result may not be what was meant. */
  public void warning(String message) {
    print("warning", message);
  }

  /** Says what was assumed. */
  public void note(String message) {
    print("note", message);
  }

  private void print(String level, String message) {
    err.println("tristim: " + level + ": " + escape(message));
    err.flush();
  }

  private static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      switch (Character.getType(c)) {
        case Character.CONTROL,
            Character.FORMAT,
            Character.LINE_SEPARATOR,
            Character.PARAGRAPH_SEPARATOR ->
            escaped.append("\\u%04x".formatted(c));
        default -> escaped.appendCodePoint(c);
      }
    }
    return escaped.toString();
  }
}
