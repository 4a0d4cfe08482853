package dev.tristim.server.internal.core;

import dev.tristim.server.internal.core.admission.Admission;
import dev.tristim.server.internal.core.admission.NetworkMemory;
import dev.tristim.server.internal.core.cache.LinkCache;
import dev.tristim.server.internal.core.cache.ProfileCache;
import dev.tristim.server.internal.core.contract.ServerLimits;
import dev.tristim.server.internal.core.file.FileConversions;
import dev.tristim.server.internal.core.file.TempFolder;
import dev.tristim.server.internal.core.job.Jobs;
import dev.tristim.server.internal.core.metrics.Metrics;
import dev.tristim.server.internal.core.operation.Operations;
import dev.tristim.server.internal.core.press.PressOperations;
import dev.tristim.server.internal.core.work.Compiler;
import dev.tristim.server.internal.core.work.Workers;
import dev.tristim.server.internal.settings.FileSettings;
import dev.tristim.server.internal.settings.MemoryPlan;
import dev.tristim.server.internal.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;

/**
 * The colour service with its caches and threads, apart from how it is reached. An adapter opens
 * each call at the {@link #admission}, and passes it to the {@link #operations} with its requests.
 */
public final class Core implements AutoCloseable {
  /** The part of the heap for reading files and compiling links. */
  private static final int SCRATCH_DIVISOR = 8;

  private final ServerLimits limits;
  private final ProfileCache profiles;
  private final LinkCache links;
  private final Workers workers;
  private final Operations operations;
  private final FileConversions files;
  private final PressOperations presses;
  private final Admission admission;

  /**
   * Checks the settings against each other, and opens what they name.
   *
   * @throws IllegalArgumentException if they do not fit together
   */
  public Core(Settings settings, NetworkMemory network, Metrics metrics) throws IOException {
    long heap = Runtime.getRuntime().maxMemory();
    Settings fitted = MemoryPlan.fit(settings, heap, network.limit());
    limits = ServerLimits.of(fitted);
    if (!Files.isDirectory(fitted.get(FileSettings.TEMP_DIR))
        && fitted.isGiven(FileSettings.TEMP_DIR)) {
      throw new IOException("Cannot use " + FileSettings.TEMP_DIR + ": it is not a folder");
    }
    profiles = ProfileCache.open(fitted, metrics);
    workers = new Workers(limits.workers(), metrics);

    Compiler compiler = new Compiler(workers, heap / SCRATCH_DIVISOR, limits.compileTime());
    links = new LinkCache(profiles, limits, compiler, workers, metrics);
    operations = new Operations(profiles, links, limits, workers, compiler, metrics);
    Jobs jobs = new Jobs(links, limits, workers, metrics);
    TempFolder folder =
        new TempFolder(fitted.get(FileSettings.TEMP_DIR), limits.tempBytes(), metrics);
    files = new FileConversions(links, limits, jobs, folder);
    presses = new PressOperations(jobs, folder);
    admission = new Admission(limits, network, workers, metrics);
  }

  public ServerLimits limits() {
    return limits;
  }

  public Admission admission() {
    return admission;
  }

  public Operations operations() {
    return operations;
  }

  public PressOperations presses() {
    return presses;
  }

  public FileConversions files() {
    return files;
  }

  /** Call this once the transports have stopped. */
  @Override
  public void close() {
    admission.close();
    links.close();
    workers.close();
    profiles.close();
  }
}
