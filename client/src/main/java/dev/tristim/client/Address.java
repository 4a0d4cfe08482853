package dev.tristim.client;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One entry of a list of servers. An IPv6 host keeps its brackets. */
record Address(String host, int port) {
  private static final int DEFAULT_PORT = 50051;
  private static final Pattern FORM =
      Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+(?:%\\w+)?])(?::(\\d{1,5}))?");

  static List<Address> parseList(String list) {
    return Arrays.stream(list.split(",", -1)).map(String::strip).map(Address::parse).toList();
  }

  private static Address parse(String entry) {
    Matcher parts = FORM.matcher(entry);
    if (parts.matches()) {
      int port = parts.group(2) == null ? DEFAULT_PORT : Integer.parseInt(parts.group(2));
      if (port >= 1 && port <= 65535) {
        return new Address(parts.group(1), port);
      }
    }
    throw new IllegalArgumentException(
        "A server is given as HOST:PORT, with a port of 1 to 65535, not as \"" + entry + "\"");
  }

  String authority() {
    return host + ":" + port;
  }
}
