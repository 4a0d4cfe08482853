package dev.tristim.server.internal.settings;

import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One setting. The name "max-steps" is the flag --max-steps and the variable TRISTIM_MAX_STEPS.
 *
 * @param label stands for the value in help, such as "SIZE"
 * @param syntax reads a value, or throws IllegalArgumentException with words that follow the name
 * @param fallback the value when none is given; null if the setting is then off
 * @param help one or two sentences, with the default
 */
public record Setting<T>(
    String name, String label, Function<String, T> syntax, @Nullable T fallback, String help) {
  static final String VARIABLE_PREFIX = "TRISTIM_";

  public String flag() {
    return "--" + name;
  }

  public String variable() {
    return VARIABLE_PREFIX + name.toUpperCase(Locale.ROOT).replace('-', '_');
  }

  /** Returns both spellings, for a message. */
  @Override
  public String toString() {
    return flag() + " (" + variable() + ")";
  }
}
