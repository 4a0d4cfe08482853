package dev.tristim.deploy;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A PromQL expression, and the names that it relies on.
 *
 * @param caption the legend or the annotations, which may show labels
 */
record Query(String expression, String caption) {
  private static final String SELECTOR = "\\w+\\{[^}]*}";
  private static final String GROUPING = "\\b(?:by|without|on|ignoring) \\(([^)]*)\\)";

  List<String> selectors() {
    return find("(" + SELECTOR + ")", expression).toList();
  }

  /** Returns the labels that it groups by or shows. */
  List<String> labels() {
    return Stream.concat(
            find(GROUPING, expression).flatMap(list -> find("(\\w+)", list)), shown().stream())
        .toList();
  }

  List<String> shown() {
    return find("\\{\\{ ?(?:\\$labels\\.)?(\\w+) ?}}", caption).toList();
  }

  /** Returns the metrics that have no braces, which {@link #selectors} would miss. */
  List<String> bareMetrics() {
    String rest = expression.replaceAll(SELECTOR + "|" + GROUPING + "|\\bbool\\b", "");
    return find("\\b([a-z_]\\w*+)(?!\\s*\\()", rest).toList();
  }

  private static Stream<String> find(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1));
  }
}
