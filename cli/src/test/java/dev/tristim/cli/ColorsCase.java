package dev.tristim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.server.TristimServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of the colors command share. */
@SuppressWarnings("NullAway.Init") // JUnit sets the fields.
abstract class ColorsCase {
  /** The red of sRGB in D50 Lab, as CSS Color 4 gives it. */
  static final double[] RED = {54.29, 80.80, 69.89};

  /** CIE 15: a reflectance of 18 % is L* 49.50. */
  static final double[] GRAY = {49.50, 0, 0};

  private static TristimServer server;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    server = TristimServer.builder().port(0).warmUp(false).set("max-colors", "500").start();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  static Run colors(String options, Object... more) {
    String line = "colors --server 127.0.0.1:" + server.port() + " " + options;
    return Run.of(Stream.concat(Stream.of(line.strip().split(" ", -1)), Stream.of(more)).toArray());
  }

  Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("in.txt"), text);
  }

  /** Checks the last numbers of the last row. */
  static void assertEndsWith(Run run, double... expected) {
    run.succeeded();
    List<String> cells = List.of(run.out().lines().toList().getLast().split(",", -1));
    double[] values =
        cells.subList(cells.size() - expected.length, cells.size()).stream()
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertThat(values).as(run.out() + run.err()).containsExactly(expected, within(0.06));
  }

  static String bands(String separator, IntFunction<String> cell) {
    return IntStream.iterate(380, nm -> nm <= 730, nm -> nm + 10)
        .mapToObj(cell)
        .collect(Collectors.joining(separator));
  }

  static String cgats(String start, String fields, String data) {
    return "%s\nBEGIN_DATA_FORMAT\n%s\nEND_DATA_FORMAT\nBEGIN_DATA\n%s\nEND_DATA\n"
        .formatted(start, fields, data);
  }

  static Path debian(String name) {
    Path file = Path.of("/usr/share/color/icc").resolve(name);
    Assumptions.assumeTrue(Files.exists(file), file + " is absent");
    return file;
  }
}
