package dev.tristim.loadtest.peer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.loadtest.Available;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** OpenColorIO, through its command for checking LUT files. */
final class OpenColorIo {
  private final Path command = Available.command("ociochecklut");

  /** Loads a file and converts colours, with one run for each. */
  Colors convert(Path file, Colors colors) throws IOException, InterruptedException {
    ByteBuffer results = ByteBuffer.wrap(colors.bytes()).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < colors.count(); i++) {
      List<String> words = new ArrayList<>(List.of(command.toString(), file.toString()));
      for (float value : colors.get(i)) {
        words.add(Float.toString(value));
      }
      Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
      String output =
          new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
      assertThat(process.waitFor()).as(output).isZero();
      assertThat(output).matches("\\S+ \\S+ \\S+");
      for (String value : output.split(" ", -1)) {
        results.putFloat(Float.parseFloat(value));
      }
    }
    return colors.with(results.array());
  }
}
