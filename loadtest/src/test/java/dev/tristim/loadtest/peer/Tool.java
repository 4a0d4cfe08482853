package dev.tristim.loadtest.peer;

import dev.tristim.loadtest.Available;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** What another program printed on its standard output, and its exit status. */
record Tool(int status, String output) {
  static Tool run(String name, Object... arguments) throws IOException, InterruptedException {
    List<String> words =
        Stream.concat(Stream.of(Available.command(name)), Stream.of(arguments))
            .map(Object::toString)
            .toList();
    Process process =
        new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Tool(process.waitFor(), output);
  }
}
