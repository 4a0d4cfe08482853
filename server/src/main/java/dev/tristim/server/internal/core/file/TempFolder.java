package dev.tristim.server.internal.core.file;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.tristim.server.internal.core.admission.Call;
import dev.tristim.server.internal.core.contract.CallException;
import dev.tristim.server.internal.core.contract.Failures;
import dev.tristim.server.internal.core.contract.Limit;
import dev.tristim.server.internal.core.contract.Overload;
import dev.tristim.server.internal.core.metrics.Metrics;
import dev.tristim.server.internal.core.metrics.Reading;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Queue;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The temporary files of all calls, within one limit. Each loses its name as soon as it is open, so
 * not even a killed server leaves one behind.
 */
public final class TempFolder {
  private static final Logger LOG = LoggerFactory.getLogger(TempFolder.class);

  private final Path folder;
  private final Limit limit;
  private final Metrics metrics;
  private long used;

  public TempFolder(Path folder, Limit limit, Metrics metrics) {
    this.folder = folder;
    this.limit = limit;
    this.metrics = metrics;
    metrics.watch(Reading.TEMP_BYTES, this::used);
  }

  /** Returns the files of one call, which go when it ends. */
  public Share shareOf(Call call) {
    Share share = new Share();
    call.memory().onClose(share::close);
    return share;
  }

  private synchronized long used() {
    return used;
  }

  /** The files of one call. A codec may write from a thread of its own. */
  public final class Share {
    private final Queue<FileChannel> files = new ConcurrentLinkedQueue<>();
    private long held;
    private volatile @Nullable CallException failure;

    public SeekableByteChannel create() {
      try {
        FileChannel file =
            FileChannel.open(
                folder.resolve("tristim-" + UUID.randomUUID()),
                Set.of(CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE),
                ownerOnly());
        files.add(file);
        return new TempFile(file, this);
      } catch (IOException e) {
        throw failed(e);
      }
    }

    private FileAttribute<?>[] ownerOnly() {
      return folder.getFileSystem().supportedFileAttributeViews().contains("posix")
          ? new FileAttribute<?>[] {
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
          }
          : new FileAttribute<?>[0];
    }

    /** A call that is shed gives up its room in the same step, so that the others can finish. */
    void grow(long bytes) {
      synchronized (TempFolder.this) {
        throwIfFailed();
        if (held + bytes > limit.maximum()) {
          failure =
              Failures.limitExceeded(
                  limit.name(),
                  limit.maximum(),
                  "The size of the call's temporary files",
                  held + bytes);
          throwIfFailed();
        }
        if (used + bytes <= limit.maximum()) {
          used += bytes;
          held += bytes;
          return;
        }
        release();
      }
      throw shed();
    }

    /** The disk is full or broken, which another replica's may not be. */
    public CallException failed(IOException cause) {
      throwIfFailed();
      LOG.atWarn()
          .addKeyValue("folder", folder)
          .addKeyValue("cause", cause.toString())
          .log("Cannot write a temporary file");
      return shed();
    }

    /** Throws why the files failed, which a codec may have met as a closed or damaged file. */
    public void throwIfFailed() {
      CallException known = failure;
      if (known != null) {
        throw known;
      }
    }

    private CallException shed() {
      CallException full = Failures.overloaded(Overload.MAX_TEMP_BYTES);
      failure = full;
      close();
      metrics.shed(Overload.MAX_TEMP_BYTES);
      return full;
    }

    private void release() {
      synchronized (TempFolder.this) {
        used -= held;
        held = 0;
      }
    }

    private void close() {
      for (FileChannel file : files) {
        try {
          file.close();
        } catch (IOException e) {
          LOG.warn("Could not close a temporary file", e);
        }
      }
      files.clear();
      release();
    }
  }
}
