package dev.tristim.cli.internal.inspect.page;

import dev.tristim.cli.internal.terminal.Terminal;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Small pieces of markup. Whatever is called text here is escaped. */
public final class Html {
  private Html() {}

  public static String escape(String text) {
    return Terminal.escape(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  public static String element(String name, String text) {
    return "<" + name + ">" + escape(text) + "</" + name + ">";
  }

  public static String section(String title, String markup) {
    return "<section>" + element("h2", title) + "\n" + markup + "</section>\n";
  }

  public static String list(String style, List<String> texts) {
    return "<ul class=\"" + style + "\">" + join(texts, text -> element("li", text)) + "</ul>";
  }

  public static String row(String cell, String... texts) {
    return "<tr>" + join(List.of(texts), text -> element(cell, text)) + "</tr>";
  }

  public static <T> String join(Collection<T> items, Function<T, String> markup) {
    return items.stream().map(markup).collect(Collectors.joining("\n"));
  }
}
