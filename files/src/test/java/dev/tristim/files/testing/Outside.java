package dev.tristim.files.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** What the tests use from outside the project: the corpus, and other programs as peers. */
public final class Outside {
  private Outside() {}

  public static Path corpus(String file) {
    Path corpus = Path.of(System.getProperty("tristim.corpus", "no-corpus"));
    require(Files.isDirectory(corpus), "the corpus");
    return corpus.resolve(file).toAbsolutePath().normalize();
  }

  public static boolean has(String program) {
    return Stream.of(System.getenv("PATH").split(":", -1))
        .anyMatch(bin -> Files.isExecutable(Path.of(bin, program)));
  }

  /** Runs a command of words without spaces in a folder, and returns its standard output. */
  public static byte[] run(Path folder, String command) throws Exception {
    String[] words = command.trim().split(" +", -1);
    require(has(words[0]), words[0]);
    Path errors = folder.resolve("stderr.txt");
    Process process =
        new ProcessBuilder(words).directory(folder.toFile()).redirectError(errors.toFile()).start();
    byte[] output = process.getInputStream().readAllBytes();
    assertThat(process.waitFor())
        .as("%s: %s", command, Files.readString(errors, StandardCharsets.ISO_8859_1))
        .isZero();
    return output;
  }

  public static String text(Path folder, String command) throws Exception {
    return new String(run(folder, command), StandardCharsets.UTF_8);
  }

  private static void require(boolean present, String what) {
    if (Boolean.getBoolean("tristim.corpus.required")) {
      assertThat(present).as("%s is required", what).isTrue();
    }
    Assumptions.assumeTrue(present, what + " is absent");
  }
}
