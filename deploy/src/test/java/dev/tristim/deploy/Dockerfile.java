package dev.tristim.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The last stage of our Dockerfile, which has one instruction a line. */
record Dockerfile(List<String> lines) {
  static Dockerfile read() throws IOException {
    String text = Files.readString(Path.of("../Dockerfile"));
    return new Dockerfile(text.substring(text.lastIndexOf("\nFROM ")).lines().toList());
  }

  /** Returns where the unpacked release lies. */
  String home() {
    return words("COPY", " ").getLast();
  }

  int user() {
    return Integer.parseInt(words("USER", ":").getFirst());
  }

  List<String> ports() {
    return words("EXPOSE", " ");
  }

  Map<String, String> environment() {
    Map<String, String> values = new HashMap<>();
    for (String assignment : arguments("ENV")) {
      String[] parts = assignment.split("=", 2);
      values.put(parts[0], parts[1].replace("\"", ""));
    }
    return values;
  }

  List<String> command() throws IOException {
    List<String> command = new ArrayList<>();
    for (String instruction : List.of("ENTRYPOINT", "CMD")) {
      command.addAll(Manifests.texts(Manifests.YAML.readTree(arguments(instruction).getLast())));
    }
    return command;
  }

  private List<String> words(String instruction, String separator) {
    return List.of(arguments(instruction).getLast().split(separator, -1));
  }

  private List<String> arguments(String instruction) {
    return lines.stream()
        .filter(line -> line.startsWith(instruction + " "))
        .map(line -> line.substring(instruction.length() + 1))
        .toList();
  }
}
