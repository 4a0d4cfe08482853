package dev.tristim.cli.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/**
 * Writes a file beside its target and renames it once it is whole, so that a failure leaves the
 * target as it was, even if that is the input.
 */
public final class OutputFile {
  /** Fills a file that exists and is empty. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Path partial) throws IOException;
  }

  private OutputFile() {}

  /** Writes the file, or leaves no trace. */
  public static void write(Path name, Content content) {
    try {
      Path target = resolveTarget(name);
      Path partial = target.resolveSibling(".tristim-" + UUID.randomUUID() + ".partial");
      partial.toFile().deleteOnExit(); // For Ctrl-C and SIGTERM.
      Files.createFile(partial);
      try {
        keepPermissions(target, partial);
        content.writeTo(partial);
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
  private static Path resolveTarget(Path name) throws IOException {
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
