package dev.tristim.engine;

import dev.tristim.engine.internal.spectral.Spectrum;
import dev.tristim.engine.internal.stage.SpectralRange;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Assumptions;

/** The CIE's tables as Debian's colord-data has them. */
final class Colord {
  private static final Path FOLDER = Path.of("/usr/share/colord");

  private Colord() {}

  static Spectrum illuminant(String name) {
    return read("illuminant/CIE-" + name + ".sp").getFirst();
  }

  static List<Spectrum> observer(String year) {
    return read(year.endsWith("1931") ? "cmf/CIE1931-2deg-XYZ.cmf" : "cmf/CIE1964-10deg-XYZ.cmf");
  }

  private static List<Spectrum> read(String name) {
    Assumptions.assumeTrue(
        Files.exists(FOLDER.resolve(name)) || Boolean.getBoolean("tristim.corpus.required"),
        "colord-data is not installed");
    List<String> lines;
    try {
      lines = Files.readAllLines(FOLDER.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return lines.subList(lines.indexOf("BEGIN_DATA") + 1, lines.indexOf("END_DATA")).stream()
        .map(
            row ->
                Arrays.stream(row.strip().split("\\s+")).mapToDouble(Double::parseDouble).toArray())
        .map(
            row ->
                new Spectrum(
                    new SpectralRange(
                        field(lines, "SPECTRAL_START_NM"),
                        field(lines, "SPECTRAL_END_NM"),
                        row.length),
                    row))
        .toList();
  }

  private static double field(List<String> lines, String key) {
    return Double.parseDouble(
        lines.stream()
            .filter(line -> line.startsWith(key))
            .findFirst()
            .orElseThrow()
            .substring(key.length()));
  }
}
