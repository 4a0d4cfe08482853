package dev.tristim.cli.internal.colors.sheet;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An illuminant and an observer.
 *
 * @param illuminant a CIE name in upper case, or empty if none is stated
 * @param observer 2 or 10 degrees, or 0 if none is stated
 */
public record Conditions(String illuminant, int observer) {
  public static final Conditions UNSTATED = new Conditions("", 0);

  /** Those of the profile connection space. */
  public static final Conditions STANDARD = new Conditions("D50", 2);

  private static final Pattern LABEL =
      Pattern.compile("(?i)(A|C|E|D\\d\\d|F\\d\\d?)(?:[/, ]+(2|10)°?)?");

  /** Reads a label such as {@code D65} or {@code D65/10}. Any other text states nothing. */
  public static Conditions ofLabel(String text) {
    Matcher label = LABEL.matcher(text.strip());
    if (!label.matches()) {
      return UNSTATED;
    }
    int observer = label.group(2) == null ? 0 : Integer.parseInt(label.group(2));
    return new Conditions(label.group(1).toUpperCase(Locale.ROOT), observer);
  }

  /** Returns these conditions, with what they leave unstated taken from the others. */
  public Conditions or(Conditions others) {
    return new Conditions(
        illuminant.isEmpty() ? others.illuminant : illuminant,
        observer == 0 ? others.observer : observer);
  }

  public String label() {
    return illuminant + "/" + observer;
  }
}
