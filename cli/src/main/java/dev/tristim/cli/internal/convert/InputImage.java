package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.Failures;
import dev.tristim.cli.internal.Terminal;
import dev.tristim.cli.internal.image.ImageHeader;
import dev.tristim.cli.internal.image.StripReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;

/** An image being read, whose every failure and warning names the file. */
final class InputImage implements AutoCloseable {
  private final Path file;
  private final StripReader reader;

  InputImage(Path file, Terminal terminal) {
    this.file = file;
    Set<String> seen = new LinkedHashSet<>();
    Consumer<String> warnings =
        warning -> {
          if (seen.add(warning)) {
            terminal.warning(file + ": " + warning);
          }
        };
    try {
      reader = ImageFormat.ofContent(file).open(file, warnings);
    } catch (IOException e) {
      throw Failures.of(file, e);
    }
  }

  ImageHeader header() {
    return reader.header();
  }

  byte[] read(int rows) {
    try {
      return reader.read(rows);
    } catch (IOException e) {
      throw Failures.of(file, e);
    }
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw Failures.of(file, e);
    }
  }
}
