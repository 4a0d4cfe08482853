package dev.tristim.server.internal.cache;

import dev.tristim.engine.Profile;
import dev.tristim.server.internal.contract.Failures;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The engine's profiles by name and by ID. Each is made when first needed, and never evicted. */
final class BuiltIns {
  private final List<String> names = Profile.builtInNames();
  private final Map<String, Profile> made = new ConcurrentHashMap<>();

  List<String> names() {
    return names;
  }

  Profile named(String name) {
    if (!names.contains(name)) {
      throw Failures.unknownName(name, names);
    }
    return made.computeIfAbsent(name, Profile::builtIn);
  }

  Optional<String> nameOf(String id) {
    return names.stream().filter(name -> named(name).id().equals(id)).findFirst();
  }
}
