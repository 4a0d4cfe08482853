package dev.tristim.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.Executable;

/** Outside programs. Without one a test skips, or fails if everything is required. */
final class Tools {
  static final Duration PATIENCE = Duration.ofMinutes(4);

  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  private Tools() {}

  static String find(String name) {
    return require(
            Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst(),
            name)
        .toString();
  }

  static Path require(Optional<Path> found, String name) {
    if (found.isEmpty() && Boolean.getBoolean("tristim.corpus.required")) {
      throw new AssertionError(name + " is not installed");
    }
    return found.orElseGet(() -> abort(name + " is not installed"));
  }

  static String run(String... command) throws Exception {
    return run(new ProcessBuilder(command));
  }

  /** Returns the standard output of a command that must succeed. */
  static String run(ProcessBuilder command) throws Exception {
    try (Running running = new Running(command)) {
      int status = running.exitStatus();
      assertThat(status).as("%s%n%s%s", command.command(), running.out(), running.err()).isZero();
      return running.out();
    }
  }

  static HttpResponse<String> get(int port, String path) throws Exception {
    URI address = URI.create("http://127.0.0.1:" + port + path);
    return HTTP.send(
        HttpRequest.newBuilder(address).timeout(PATIENCE).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  /** Repeats assertions until they hold. */
  static void eventually(Executable assertions) throws Throwable {
    Instant deadline = Instant.now().plus(Duration.ofMinutes(1));
    while (true) {
      try {
        assertions.execute();
        return;
      } catch (AssertionError e) {
        if (Instant.now().isAfter(deadline)) {
          throw e;
        }
        TimeUnit.MILLISECONDS.sleep(250);
      }
    }
  }

  static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
