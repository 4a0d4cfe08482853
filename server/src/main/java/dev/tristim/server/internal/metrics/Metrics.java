package dev.tristim.server.internal.metrics;

import com.github.benmanes.caffeine.cache.Cache;
import io.grpc.ServerServiceDefinition;
import java.time.Duration;

/** What the server reports about its work. */
public interface Metrics extends AutoCloseable {
  /** Measures nothing, so that a short embedded run does not load Micrometer. */
  Metrics NONE = new Metrics() {};

  /** Counts converted pixels or colours. */
  default void pixelsConverted(long pixels) {}

  /** Records a compilation that succeeded. */
  default void linkCompiled(Duration time) {}

  /**
   * Counts a use of the shared profile store.
   *
   * @param operation "get" or "put"
   * @param result "hit", "miss", "stored", "corrupt" or "error"
   */
  default void storeOperation(String operation, String result) {}

  /** Reports on a cache that is bounded by bytes and records its statistics. */
  default void watchCache(String name, Cache<?, ?> cache) {}

  /** Returns the service with its calls counted and timed. */
  default ServerServiceDefinition watchCalls(ServerServiceDefinition service) {
    return service;
  }

  /** Returns every metric in the Prometheus text format. */
  default String scrape() {
    return "";
  }

  @Override
  default void close() {}
}
