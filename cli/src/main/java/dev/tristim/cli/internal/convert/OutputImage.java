package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.OutputFile;
import dev.tristim.cli.internal.image.ImageHeader;
import dev.tristim.cli.internal.image.StripWriter;
import java.io.IOException;
import java.nio.file.Path;

/** An image to write, in the format that its name tells. */
public final class OutputImage {
  private final Path name;
  private final ImageFormat format;

  /** Writes all the rows of an image. */
  @FunctionalInterface
  public interface Rows {
    void writeTo(StripWriter writer) throws IOException;
  }

  /** Checks that the name tells a format. */
  public OutputImage(Path name) {
    this.name = name;
    format = ImageFormat.ofName(name);
  }

  ImageFormat format() {
    return format;
  }

  /** Writes the file, or leaves no trace. */
  public void write(ImageHeader header, Rows rows) {
    OutputFile.write(
        name,
        partial -> {
          try (StripWriter writer = format.create(partial, header, false)) {
            rows.writeTo(writer);
            writer.finish();
          }
        });
  }
}
