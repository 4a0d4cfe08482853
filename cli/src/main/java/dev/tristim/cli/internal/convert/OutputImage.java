package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.Failures;
import dev.tristim.cli.internal.image.ImageHeader;
import dev.tristim.cli.internal.image.StripWriter;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/**
 * An image that is written beside its target and renamed once it is whole, so that a failure leaves
 * the target as it was, even if that is the input.
 */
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
    try {
      Path target = resolveTarget();
      Path partial = target.resolveSibling(".tristim-" + UUID.randomUUID() + ".partial");
      partial.toFile().deleteOnExit(); // For Ctrl-C and SIGTERM.
      Files.createFile(partial);
      try {
        keepPermissions(target, partial);
        try (StripWriter writer = format.create(partial, header)) {
          rows.writeTo(writer);
          writer.finish();
        }
        try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
          written.force(true);
        }
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw Failures.of(name, e);
    }
  }

  /** A rename would replace a link or a read-only file, where writing to it would not. */
  private Path resolveTarget() throws IOException {
    if (!Files.exists(name)) {
      return name;
    } else if (!Files.isRegularFile(name)) {
      throw new IOException("not a regular file");
    } else if (!Files.isWritable(name)) {
      throw new IOException("permission denied");
    }
    return name.toRealPath();
  }

  private static void keepPermissions(Path target, Path partial) throws IOException {
    if (Files.exists(target)
        && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(target));
    }
  }
}
