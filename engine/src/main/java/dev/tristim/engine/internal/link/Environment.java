package dev.tristim.engine.internal.link;

import java.util.AbstractMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A step's calculator variables, which notes those that are read. It serves one thread. */
public final class Environment extends AbstractMap<String, Float> {
  private final Map<String, Float> variables;
  private final Set<Object> read = new HashSet<>();

  public Environment(Map<String, Float> variables) {
    this.variables = Map.copyOf(variables);
  }

  @Override
  public @Nullable Float get(Object name) {
    Float value = variables.get(name);
    if (value != null) {
      read.add(name);
    }
    return value;
  }

  @Override
  public Set<Map.Entry<String, Float>> entrySet() {
    return variables.entrySet();
  }

  /** Returns the names that nothing has asked for so far, in order. */
  public List<String> unread() {
    return variables.keySet().stream().filter(name -> !read.contains(name)).sorted().toList();
  }
}
