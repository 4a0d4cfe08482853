package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.Failures;
import dev.tristim.cli.internal.OutputFile;
import dev.tristim.cli.internal.image.ImageHeader;
import dev.tristim.cli.internal.image.StripWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** An image being written, whose every failure names it. It leaves no trace unless committed. */
final class PendingImage implements AutoCloseable {
  private final Path name;
  private final OutputFile file;
  private final StripWriter writer;
  private boolean finished;

  PendingImage(Path name, ImageHeader header, boolean compress) {
    this.name = name;
    ImageFormat format = ImageFormat.ofName(name);
    try {
      file = new OutputFile(name);
      writer = file.create(partial -> format.create(partial, header, compress));
    } catch (IOException e) {
      throw Failures.of(name, e);
    }
  }

  void write(byte[] strip) {
    try {
      writer.write(strip);
    } catch (IOException e) {
      throw Failures.of(name, e);
    }
  }

  /** Puts the images in place, once all of them are whole. */
  static void commit(List<PendingImage> images) {
    images.forEach(PendingImage::finish);
    OutputFile.commit(images.stream().map(image -> image.file).toList());
  }

  private void finish() {
    finished = true;
    try (StripWriter _ = writer) {
      writer.finish();
    } catch (IOException e) {
      throw Failures.of(name, e);
    }
  }

  @Override
  public void close() {
    try (OutputFile _ = file) {
      if (!finished) {
        writer.close();
      }
    } catch (IOException e) {
      throw Failures.of(name, e);
    }
  }
}
