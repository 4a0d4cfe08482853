package dev.tristim.server.internal;

import dev.tristim.server.internal.admission.Admission;
import dev.tristim.server.internal.admission.MemoryBudget;
import dev.tristim.server.internal.admission.NetworkBuffers;
import dev.tristim.server.internal.cache.LinkCache;
import dev.tristim.server.internal.cache.ProfileCache;
import dev.tristim.server.internal.contract.ServerLimits;
import dev.tristim.server.internal.metrics.Metrics;
import dev.tristim.server.internal.rpc.CallGuard;
import dev.tristim.server.internal.rpc.ColorService;
import dev.tristim.server.internal.settings.MemoryPlan;
import dev.tristim.server.internal.settings.Settings;
import dev.tristim.server.internal.work.Compiler;
import dev.tristim.server.internal.work.Workers;
import io.grpc.ServerServiceDefinition;
import io.grpc.netty.NettyServerBuilder;
import java.io.IOException;

/** The colour service with its caches and threads, apart from how it is reached. */
public final class Backend implements AutoCloseable {
  /** The part of the heap for reading files and compiling links. */
  private static final int SCRATCH_DIVISOR = 8;

  private final ProfileCache profiles;
  private final LinkCache links;
  private final Workers workers;
  private final Admission admission;
  private final ServerServiceDefinition service;

  /**
   * Checks the settings against each other, and opens what they name.
   *
   * @throws IllegalArgumentException if they do not fit together
   */
  public Backend(Settings settings, Metrics metrics) throws IOException {
    long heap = Runtime.getRuntime().maxMemory();
    Settings fitted = MemoryPlan.fit(settings, heap, NetworkBuffers.limit());
    ServerLimits limits = ServerLimits.of(fitted);
    profiles = ProfileCache.open(fitted, metrics);
    workers = new Workers(limits.workers(), metrics);
    MemoryBudget budget = new MemoryBudget(limits.bytesInFlight(), metrics);
    Compiler compiler = new Compiler(workers, heap / SCRATCH_DIVISOR, limits.compileTime());
    links = new LinkCache(profiles, limits, budget, compiler, workers, metrics);
    ColorService colors = new ColorService(profiles, links, limits, workers, compiler, metrics);
    service = CallGuard.guard(colors.bindService(), limits);
    admission = new Admission(limits, budget, workers, metrics);
  }

  public ServerServiceDefinition service() {
    return service;
  }

  /** Gives the transport its threads and limits. */
  public void configure(NettyServerBuilder transport) {
    admission.configure(transport);
  }

  /** Returns whether no call is open but those for health. */
  public boolean isIdle() {
    return admission.isIdle();
  }

  /** Call this once the transport has stopped. */
  @Override
  public void close() {
    admission.close();
    links.close();
    workers.close();
    profiles.close();
  }
}
