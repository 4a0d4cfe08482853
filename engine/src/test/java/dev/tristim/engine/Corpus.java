package dev.tristim.engine;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Finds the conformance corpus, which lies outside the project. */
public final class Corpus {
  private Corpus() {}

  /** Skips the test if the corpus is absent, unless it is required. */
  public static Path file(String name) {
    Path root = Path.of(System.getProperty("tristim.corpus", "absent"));
    Assumptions.assumeTrue(
        Files.isDirectory(root) || Boolean.getBoolean("tristim.corpus.required"),
        "there is no corpus");
    return root.resolve(name);
  }
}
