package dev.tristim.server.internal.core.catalogue;

import dev.tristim.job.ProfileNames;
import dev.tristim.server.internal.core.catalogue.CatalogueFile.Broken;
import dev.tristim.server.internal.core.catalogue.CatalogueFile.Unrelated;
import dev.tristim.server.internal.core.catalogue.CatalogueFile.Usable;
import dev.tristim.server.internal.core.contract.Failures;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the index in step with the folder. Only new and changed files are read. */
final class FolderWatch {
  private static final Logger LOG = LoggerFactory.getLogger(FolderWatch.class);
  private static final Duration SCAN_PAUSE = Duration.ofSeconds(1);

  private final Path folder;
  private final int maxFileBytes;
  private final Lock scanning = new ReentrantLock();
  private Map<Path, CatalogueFile> files = new HashMap<>();
  private Map<Path, CatalogueFile> indexed = Map.of();
  private boolean unreadable;
  private volatile Index index = new Index(List.of());
  private volatile long nextScan;

  FolderWatch(Path folder, int maxFileBytes) throws IOException {
    this.folder = folder;
    this.maxFileBytes = maxFileBytes;
    adopt(scan());
  }

  /** Returns an index that is at most a second old, unless another thread is making one. */
  Index recent() {
    if (System.nanoTime() - nextScan >= 0 && scanning.tryLock()) {
      try {
        return current();
      } finally {
        scanning.unlock();
      }
    }
    return index;
  }

  /** Looks at the folder now. */
  Index current() {
    scanning.lock();
    try {
      adopt(scan());
      unreadable = false;
    } catch (IOException e) {
      if (!unreadable) {
        LOG.atError().addKeyValue("cause", e.toString()).log("Cannot read the catalogue");
      }
      unreadable = true;
      // The failure may pass, and each file is checked against its hash when it is read.
      adopt(files);
    } finally {
      scanning.unlock();
    }
    return index;
  }

  /** Reads a file again whose bytes were not as indexed, whatever its stamp says. */
  void distrust(CatalogueFile file) {
    scanning.lock();
    try {
      files.remove(file.path(), file);
      current();
    } finally {
      scanning.unlock();
    }
  }

  private void adopt(Map<Path, CatalogueFile> found) {
    files = found;
    if (!found.equals(indexed)) {
      indexed = Map.copyOf(found);
      index = new Index(found.values());
      LOG.atInfo()
          .addKeyValue("folder", folder)
          .addKeyValue(
              "profiles",
              found.values().stream().filter(f -> f.content() instanceof Usable).count())
          .log("Read the catalogue");
    }
    nextScan = System.nanoTime() + SCAN_PAUSE.toNanos();
  }

  /** Hidden names cover ..data of Kubernetes, .DS_Store, ._x and the drafts of rsync. */
  private Map<Path, CatalogueFile> scan() throws IOException {
    Map<Path, CatalogueFile> found = new HashMap<>();
    try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder)) {
      for (Path path : paths) {
        Stamp stamp = Stamp.of(path);
        if (!path.getFileName().toString().startsWith(".") && !stamp.isDirectory()) {
          found.put(path, examine(path, stamp));
        }
      }
    } catch (DirectoryIteratorException e) {
      throw new IOException(e);
    }
    return found;
  }

  private CatalogueFile examine(Path path, Stamp stamp) {
    CatalogueFile before = files.get(path);
    if (before != null
        && before.stamp().equals(stamp)
        && !(before.content() instanceof Broken broken && broken.mayPass())) {
      return before;
    }
    String name = path.getFileName().toString();
    if (ProfileNames.isReserved(name)) {
      warn(name, "a built-in profile has this name; add an extension such as .icc");
      return new CatalogueFile(path, name, stamp, new Unrelated());
    }
    CatalogueFile file = CatalogueFile.examine(path, stamp, maxFileBytes);
    if (file.content() instanceof Broken broken && !file.equals(before)) {
      warn(file.name(), broken.problem());
    } else if (before != null
        && before.content() instanceof Usable old
        && file.content() instanceof Usable now
        && !old.listing().getId().equals(now.listing().getId())) {
      LOG.atInfo()
          .addKeyValue("file", Failures.quote(file.name()))
          .addKeyValue("profile_id", now.listing().getId())
          .log("A catalogue file has changed");
    }
    return file;
  }

  private static void warn(String name, String problem) {
    LOG.atWarn()
        .addKeyValue("file", Failures.quote(name))
        .addKeyValue("cause", problem)
        .log("Cannot use a catalogue file");
  }
}
