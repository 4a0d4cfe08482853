package dev.tristim.cli.internal.disk;

import dev.tristim.cli.internal.terminal.Failures;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/**
 * A file that is written beside its target and renamed once it is whole, so that a failure leaves
 * the target as it was, even if that is the input.
 */
public final class PendingFile implements AutoCloseable {
  /** Held while partial files appear or are renamed, and for good once the JVM is stopping. */
  private static final Semaphore CHANGING = new Semaphore(1);

  private static final Set<Path> PARTIALS = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(PendingFile::discardAll)); // Ctrl-C, SIGTERM.
  }

  private final Path name;
  private final Path target;
  private final Path partial;

  /** Fills a file that exists and is empty. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Path partial) throws IOException;
  }

  /** Opens a file that exists and is empty. */
  @FunctionalInterface
  public interface Opener<T> {
    T open(Path partial) throws IOException;
  }

  /** Checks that the target may be replaced. Closing without {@link #commit} leaves no trace. */
  public PendingFile(Path name) throws IOException {
    this.name = name;
    target = resolveTarget(name);
    partial = target.resolveSibling(".tristim-" + UUID.randomUUID() + ".partial");
  }

  /** Writes the file, or leaves no trace. */
  public static void write(Path name, Content content) {
    try (PendingFile file = new PendingFile(name)) {
      content.writeTo(file.create(partial -> partial));
      commit(List.of(file));
    } catch (IOException e) {
      throw Failures.of(name, e);
    }
  }

  /** Writes all of the files, or none. */
  public static void writeAll(Map<Path, byte[]> contents) throws IOException {
    List<PendingFile> files = new ArrayList<>();
    try {
      for (Map.Entry<Path, byte[]> content : contents.entrySet()) {
        try {
          files.add(new PendingFile(content.getKey()));
          Files.write(files.getLast().create(partial -> partial), content.getValue());
        } catch (IOException e) {
          throw Failures.of(content.getKey(), e);
        }
      }
      commit(files);
    } finally {
      for (PendingFile file : files) {
        file.close();
      }
    }
  }

  /** Creates and opens the partial file, or does neither. A signal cannot come between the two. */
  public <T> T create(Opener<T> opener) throws IOException {
    CHANGING.acquireUninterruptibly();
    try {
      PARTIALS.add(partial);
      Files.createFile(partial);
      if (Files.exists(target)
          && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(target));
      }
      return opener.open(partial);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      partial.toFile().delete();
      PARTIALS.remove(partial);
      throw e;
    } finally {
      CHANGING.release();
    }
  }

  /** Puts whole files in place. None is renamed until all are on the disk. */
  public static void commit(List<PendingFile> files) {
    files.forEach(PendingFile::flush);
    CHANGING.acquireUninterruptibly();
    try {
      files.forEach(PendingFile::rename);
    } finally {
      CHANGING.release();
    }
  }

  @Override
  public void close() throws IOException {
    if (PARTIALS.contains(partial)) {
      Files.deleteIfExists(partial);
      PARTIALS.remove(partial);
    }
  }

  private void flush() {
    try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
      written.force(true);
    } catch (IOException e) {
      throw Failures.of(name, e);
    }
  }

  private void rename() {
    try {
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw Failures.of(name, e);
    }
  }

  private static void discardAll() {
    CHANGING.acquireUninterruptibly();
    PARTIALS.forEach(partial -> partial.toFile().delete());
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

  /** Returns whether writing the output would replace the file that an argument names. */
  public static boolean replaces(Path output, String argument) {
    try {
      return Files.exists(output) && Files.isSameFile(output, Path.of(argument));
    } catch (IOException | InvalidPathException _) {
      return false; // It is a name, or a file that will fail to open.
    }
  }
}
