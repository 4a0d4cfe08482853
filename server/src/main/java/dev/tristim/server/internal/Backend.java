package dev.tristim.server.internal;

import dev.tristim.server.internal.cache.LinkCache;
import dev.tristim.server.internal.cache.ProfileCache;
import dev.tristim.server.internal.contract.Limit;
import dev.tristim.server.internal.metrics.Metrics;
import dev.tristim.server.internal.rpc.CallGuard;
import dev.tristim.server.internal.rpc.ColorService;
import dev.tristim.server.internal.settings.LimitSettings;
import dev.tristim.server.internal.settings.Settings;
import io.grpc.ServerServiceDefinition;
import io.grpc.netty.NettyServerBuilder;
import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The colour service with its caches and threads, apart from how it is reached. */
public final class Backend implements AutoCloseable {
  private static final int CALLS_PER_CONNECTION = 256;

  private final CallGuard calls = new CallGuard();
  private final ProfileCache profiles;
  private final ServerServiceDefinition service;

  /** Colour work runs here. A thread for each busy call lets the OS share the cores fairly. */
  private final ExecutorService callThreads =
      Executors.newCachedThreadPool(
          Thread.ofPlatform().name("tristim-call-", 1).daemon().factory());

  /**
   * Checks the settings against each other, and opens what they name.
   *
   * @throws IllegalArgumentException if they do not fit together
   */
  public Backend(Settings settings, Metrics metrics) throws IOException {
    profiles = ProfileCache.open(settings, metrics);
    LinkCache links =
        new LinkCache(profiles, settings.get(LimitSettings.LINK_CACHE_BYTES), metrics);
    service = calls.guard(new ColorService(profiles, links, metrics).bindService());
  }

  public ServerServiceDefinition service() {
    return service;
  }

  /** Gives the transport its threads and limits. */
  public void configure(NettyServerBuilder transport) {
    transport
        .executor(callThreads)
        .maxInboundMessageSize(Limit.MAX_REQUEST_BYTES.maximum())
        .maxConcurrentCallsPerConnection(CALLS_PER_CONNECTION);
  }

  /** Returns whether no colour call is open. */
  public boolean isIdle() {
    return calls.isIdle();
  }

  /** Call this once the transport has stopped. */
  @Override
  public void close() {
    callThreads.shutdown();
    profiles.close();
  }
}
