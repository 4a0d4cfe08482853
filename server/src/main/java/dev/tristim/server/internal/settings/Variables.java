package dev.tristim.server.internal.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Finds the settings in a process's environment. */
public final class Variables {
  /** What Kubernetes and Docker links define for each Service whose name starts with "tristim". */
  private static final Pattern SERVICE_LINK =
      Pattern.compile(".*_(SERVICE_HOST|SERVICE_PORT(_.+)?|PORT_[0-9]+_(TCP|UDP).*)");

  private Variables() {}

  /** Returns the values by the names of their settings. An empty variable counts as unset. */
  public static Map<String, String> values(Map<String, String> environment) {
    Map<String, String> ours = ours(environment);
    Map<String, String> values = new LinkedHashMap<>();
    for (Setting<?> setting : Settings.ALL) {
      String value = ours.getOrDefault(setting.variable(), "");
      if (!value.isBlank()) {
        values.put(setting.name(), value);
      }
    }
    return values;
  }

  /** Returns the variables that have our prefix but name no setting, as a misspelt one does. */
  public static List<String> unknown(Map<String, String> environment) {
    Map<String, String> ours = ours(environment);
    Settings.ALL.forEach(setting -> ours.remove(setting.variable()));
    ours.remove("TRISTIM_TOKEN"); // The command line's, as a client.
    return List.copyOf(ours.keySet());
  }

  private static Map<String, String> ours(Map<String, String> environment) {
    Map<String, String> ours = new TreeMap<>();
    environment.forEach(
        (name, value) -> {
          boolean link =
              SERVICE_LINK.matcher(name).matches()
                  || (name.endsWith("_PORT") && value.startsWith("tcp://"));
          if (name.startsWith(Setting.VARIABLE_PREFIX) && !link) {
            ours.put(name, value);
          }
        });
    return ours;
  }
}
