package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.Notice;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Says each thing once for a document, and only so many of a kind. */
final class Notices implements Consumer<Notice> {
  private static final int MOST_OF_A_KIND = 100;

  private final Consumer<Notice> sink;
  private final Map<String, Set<String>> said = new HashMap<>();

  Notices(Consumer<Notice> sink) {
    this.sink = sink;
  }

  @Override
  public void accept(Notice notice) {
    Set<String> texts = said.computeIfAbsent(notice.code(), _ -> new HashSet<>());
    if (texts.size() < MOST_OF_A_KIND && texts.add(notice.text())) {
      sink.accept(notice);
    }
  }
}
