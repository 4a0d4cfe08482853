package dev.tristim.cli.internal.log;

import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How the fields of an event are written on its line. */
public enum LogFormat {
  /** One JSON object. */
  JSON {
    @Override
    String line(Map<String, Object> fields) {
      return fields.entrySet().stream()
          .map(field -> quote(field.getKey()) + ":" + value(field.getValue()))
          .collect(Collectors.joining(",", "{", "}"));
    }
  },

  /** Pairs of key=value, as in logfmt. */
  TEXT {
    @Override
    String line(Map<String, Object> fields) {
      return fields.entrySet().stream()
          .map(field -> word(field.getKey()) + "=" + word(field.getValue().toString()))
          .collect(Collectors.joining(" "));
    }
  };

  private static final Pattern PLAIN = Pattern.compile("[\\w.:/-]+");

  abstract String line(Map<String, Object> fields);

  private static String word(String text) {
    return PLAIN.matcher(text).matches() ? text : quote(text);
  }

  private static String value(Object value) {
    boolean bare = value instanceof Integer || value instanceof Long || value instanceof Boolean;
    return bare ? value.toString() : quote(value.toString());
  }

  /** A JSON string in printable ASCII. JSON libraries let terminal controls such as U+009B by. */
  private static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '"', '\\' -> quoted.append('\\').append(c);
        case '\n' -> quoted.append("\\n");
        case '\t' -> quoted.append("\\t");
        default ->
            quoted.append(
                c >= ' ' && c <= '~' ? String.valueOf(c) : "\\u" + HexFormat.of().toHexDigits(c));
      }
    }
    return quoted.append('"').toString();
  }
}
