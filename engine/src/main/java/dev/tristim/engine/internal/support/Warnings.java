package dev.tristim.engine.internal.support;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects repairs and fallbacks, each once, with the place where it was made. */
public final class Warnings {
  private static final int MAX_WARNINGS = 100;

  private final Set<String> messages;
  private final String prefix;

  public Warnings() {
    this(new LinkedHashSet<>(), "");
  }

  private Warnings(Set<String> messages, String prefix) {
    this.messages = messages;
    this.prefix = prefix;
  }

  /** Returns a view that puts the place in front of each message. */
  public Warnings in(String place) {
    return new Warnings(messages, prefix + place + ": ");
  }

  public void add(String message) {
    messages.add(
        messages.size() < MAX_WARNINGS ? prefix + message : "further warnings are left out");
  }

  public List<String> toList() {
    return List.copyOf(messages);
  }
}
