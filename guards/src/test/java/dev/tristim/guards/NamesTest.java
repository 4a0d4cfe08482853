package dev.tristim.guards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares the checked lists with what the running product shows to its users. */
@Tag("slow")
class NamesTest {
  private static final CheckedList COMMANDS = new CheckedList("commands.txt");
  private static final CheckedList VARIABLES = new CheckedList("variables.txt");
  private static final CheckedList METRICS = new CheckedList("metrics.txt");

  private static final String VARIABLE = "(TRISTIM_[A-Z0-9_]+)";
  private static final String MISSPELT = "TRISTIM_NO_SUCH_SETTING";
  private static final String TOKEN = "let-me-in";

  @TempDir static Path folder;

  /** The help of each command, by its words: "tristim convert". */
  private static final Map<String, String> help = new LinkedHashMap<>();

  /** Every name that might be a variable. The server is asked which of them it knows. */
  private static final Set<String> candidates = new TreeSet<>();

  private static Running server;
  private static String address;

  @BeforeAll
  static void start() throws Exception {
    readHelp(List.of());

    candidates.addAll(Project.matches(VARIABLE, String.join("\n", VARIABLES.lines())));
    for (String flag : flags(help.get("tristim serve"))) {
      candidates.add("TRISTIM" + flag.replaceAll("-+", "_").toUpperCase(Locale.ROOT));
    }

    // An empty variable changes no setting, but the server still warns if it does not know it.
    Map<String, String> variables = new HashMap<>();
    candidates.forEach(name -> variables.put(name, ""));
    variables.put(MISSPELT, "");
    variables.put("TRISTIM_PORT", "0");
    variables.put("TRISTIM_METRICS_PORT", "0");
    variables.put("TRISTIM_WARM_UP", "false");
    variables.put("TRISTIM_STORE", folder.resolve("store").toString());
    variables.put("TRISTIM_TOKEN_FILE", Files.writeString(folder.resolve("t"), TOKEN).toString());
    server = Running.tristim(folder, variables, List.of("serve"));
    address = server.await("gRPC on (\\S+) ");
  }

  @AfterAll
  static void stop() {
    if (server != null) {
      server.close();
    }
  }

  @Test
  void commandsAndFlagsAreAsListed() {
    List<String> found = new ArrayList<>(help.keySet());
    help.forEach((command, text) -> flags(text).forEach(flag -> found.add(command + " " + flag)));
    COMMANDS.assertLists(found);
  }

  @Test
  void variablesAreAsListed() {
    List<String> unknown = Project.matches("\"variable\":\"" + VARIABLE, server.output());
    assertThat(unknown).as("the server's warnings").contains(MISSPELT);

    Set<String> found = new TreeSet<>(candidates);
    unknown.forEach(found::remove);
    for (String module : Project.modules()) {
      for (Path file : Project.files(Project.ROOT.resolve(module, "target/classes"), ".class")) {
        // A whole string constant, whose length comes just before it.
        found.addAll(Project.matches("\\x01\\x00[\\s\\S]" + VARIABLE, Project.read(file)));
      }
    }
    for (String script :
        List.of("tristim", "deploy/archive/bin/tristim", "deploy/archive/lib/java.sh")) {
      // Under "set -u", a script can read an optional variable only with a default.
      found.addAll(
          Project.matches("\\$\\{([A-Z][A-Z_]*):?-", Project.read(Project.ROOT.resolve(script))));
    }
    VARIABLES.assertLists(found);
  }

  @Test
  void theCommandLineSendsTheTokenInItsVariable() throws Exception {
    try (Running refused = convertAColor(Map.of())) {
      assertThat(refused.exitStatus()).as(refused.output()).isEqualTo(1);
    }
    try (Running accepted = convertAColor(Map.of("TRISTIM_TOKEN", TOKEN))) {
      assertThat(accepted.exitStatus()).as(accepted.output()).isZero();
    }
  }

  @Test
  void metricsAndLabelsAreAsListed() throws Exception {
    try (Running call = convertAColor(Map.of("TRISTIM_TOKEN", TOKEN))) {
      assertThat(call.exitStatus()).as(call.output()).isZero();
    }
    String page;
    try (InputStream in = URI.create(server.await("metrics on (\\S+)")).toURL().openStream()) {
      page = new String(in.readAllBytes(), UTF_8);
    }
    List<String> found = new ArrayList<>();
    for (String series : Project.matches("^(\\w.*) \\S+$", page)) {
      String name = Project.matches("^(\\w+)", series).getFirst();
      found.add(name);
      Project.matches("[{,](\\w+)=\"", series).forEach(label -> found.add(name + " " + label));
    }
    METRICS.assertLists(found);
  }

  private static Running convertAColor(Map<String, String> variables) throws Exception {
    return Running.tristim(
        folder, variables, List.of("colors", "--server", address, "--from", "srgb", "255,0,0"));
  }

  private static void readHelp(List<String> command) throws Exception {
    List<String> arguments = new ArrayList<>(command);
    arguments.add("--help");
    String text;
    try (Running run = Running.tristim(folder, Map.of(), arguments)) {
      assertThat(run.exitStatus()).as(run.output()).isZero();
      text = run.output();
    }
    help.put(("tristim " + String.join(" ", command)).strip(), text);
    for (String name : names("^  ([a-z][\\w-]*(, [\\w-]+)*)  +\\S", text)) {
      List<String> subcommand = new ArrayList<>(command);
      subcommand.add(name);
      readHelp(subcommand);
    }
  }

  private static List<String> flags(String help) {
    return names("^ {2,6}(-[\\w-]+(, -[\\w-]+)*)", help);
  }

  /** Help gives a name and its aliases together, separated by commas. */
  private static List<String> names(String pattern, String help) {
    return Project.matches(pattern, help).stream()
        .flatMap(aliases -> List.of(aliases.split(", ", -1)).stream())
        .toList();
  }
}
