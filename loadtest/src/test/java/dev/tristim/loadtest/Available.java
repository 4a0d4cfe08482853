package dev.tristim.loadtest;

import static org.junit.jupiter.api.Assumptions.abort;

import dev.tristim.loadtest.internal.lcms.LcmsException;
import dev.tristim.loadtest.internal.lcms.LittleCms;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What tests need from outside the project. Without it they skip, or fail if it is required. */
public final class Available {
  private Available() {}

  public static Path corpus() {
    Path folder = Path.of(System.getProperty("tristim.corpus", "../../shared/corpus"));
    return Files.isDirectory(folder) ? folder : missing("there is no corpus at " + folder);
  }

  public static LittleCms littleCms() {
    try {
      return LittleCms.load();
    } catch (LcmsException e) {
      return missing(e.getMessage());
    }
  }

  /** Finds a program on the PATH. */
  public static Path command(String name) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(() -> missing(name + " is not installed"));
  }

  @SuppressWarnings("TypeParameterUnusedInFormals") // It never returns.
  private static <T> T missing(String reason) {
    if (Boolean.getBoolean("tristim.corpus.required")) {
      throw new AssertionError(reason);
    }
    return abort(reason);
  }
}
