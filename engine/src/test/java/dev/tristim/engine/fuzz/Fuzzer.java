package dev.tristim.engine.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The entry points of the script engine/fuzz. Jazzer finds its two by name. */
public final class Fuzzer {
  private static Target target;

  private Fuzzer() {}

  /** Writes the seeds of a target into a folder. */
  public static void main(String[] targetAndFolder) throws IOException {
    fuzzerInitialize(targetAndFolder);
    List<byte[]> seeds = target.seeds();
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(Path.of(targetAndFolder[1], "seed-" + i), seeds.get(i));
    }
  }

  public static void fuzzerInitialize(String[] arguments) {
    target = Target.valueOf(arguments[0].toUpperCase(Locale.ROOT));
  }

  public static void fuzzerTestOneInput(byte[] input) {
    target.run(input);
  }
}
