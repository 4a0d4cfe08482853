package dev.tristim.loadtest.peer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.loadtest.Available;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** OpenColorIO, through its command for checking LUT files. */
final class OpenColorIo {
  private final Path command = Available.command("ociochecklut");

  /**
   * Loads a file and converts colours, with one run for each. Each reads the whole file, so they
   * run side by side.
   */
  Colors convert(Path file, Colors colors) {
    ByteBuffer results = ByteBuffer.wrap(colors.bytes()).order(ByteOrder.LITTLE_ENDIAN);
    for (String output :
        IntStream.range(0, colors.count())
            .parallel()
            .mapToObj(i -> run(file, colors.get(i)))
            .toList()) {
      assertThat(output).matches("\\S+ \\S+ \\S+");
      for (String value : output.split(" ", -1)) {
        results.putFloat(Float.parseFloat(value));
      }
    }
    return colors.with(results.array());
  }

  private String run(Path file, float[] color) {
    List<String> words = new ArrayList<>(List.of(command.toString(), file.toString()));
    for (float value : color) {
      words.add(Float.toString(value));
    }
    try {
      Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
      String output =
          new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
      assertThat(process.onExit().join().exitValue()).as(output).isZero();
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
