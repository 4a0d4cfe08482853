package dev.tristim.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process whose output is kept, and which closing kills. */
final class Running implements AutoCloseable {
  private final Path out = Files.createTempFile("tristim", ".out");
  private final Path err = Files.createTempFile("tristim", ".err");
  private final Process process;

  Running(ProcessBuilder command) throws IOException {
    process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  Process process() {
    return process;
  }

  String out() throws IOException {
    return Files.readString(out);
  }

  String err() throws IOException {
    return Files.readString(err);
  }

  /** Waits until either output has a match. */
  Matcher await(String pattern) throws Exception {
    Instant deadline = Instant.now().plus(Tools.PATIENCE);
    while (true) {
      boolean ended = process.waitFor(50, TimeUnit.MILLISECONDS);
      String output = out() + err();
      Matcher match = Pattern.compile(pattern).matcher(output);
      if (match.find()) {
        return match;
      }
      if (ended || Instant.now().isAfter(deadline)) {
        throw new AssertionError("Nothing matches " + pattern + " in:\n" + output);
      }
    }
  }

  int exitStatus() throws Exception {
    assertThat(process.waitFor(Tools.PATIENCE)).as("ended: %s%s", out(), err()).isTrue();
    return process.exitValue();
  }

  @Override
  public void close() throws IOException {
    process.destroyForcibly().onExit().join();
    Files.delete(out);
    Files.delete(err);
  }
}
