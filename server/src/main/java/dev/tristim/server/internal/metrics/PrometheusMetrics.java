package dev.tristim.server.internal.metrics;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Policy;
import dev.tristim.engine.Engine;
import io.grpc.ServerInterceptors;
import io.grpc.ServerServiceDefinition;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.cache.CaffeineCacheMetrics;
import io.micrometer.core.instrument.binder.grpc.MetricCollectingServerInterceptor;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;

/** Metrics in Micrometer, written in the Prometheus format. No label comes from a request. */
public final class PrometheusMetrics implements Metrics {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final JvmGcMetrics garbageCollection = new JvmGcMetrics();

  private final Counter pixels;
  private final Timer compileTime;

  private PrometheusMetrics() {
    pixels =
        Counter.builder("tristim.pixels")
            .description("Pixels and colours converted")
            .register(registry);
    compileTime =
        withBuckets(Timer.builder("tristim.link.compile"))
            .description("Time taken to compile a link")
            .register(registry);
    Gauge.builder("tristim.vector.bits", Engine::vectorBits)
        .description("Width of the vectors in use, or zero on the scalar kernels")
        .register(registry);
    // A rate misses the first event of a series that did not exist before it.
    List.of("hit", "miss", "corrupt", "error").forEach(result -> storeOperations("get", result));
    List.of("stored", "error").forEach(result -> storeOperations("put", result));
    garbageCollection.bindTo(registry);
    new JvmMemoryMetrics().bindTo(registry);
    new JvmThreadMetrics().bindTo(registry);
    new ProcessorMetrics().bindTo(registry);
    new UptimeMetrics().bindTo(registry);
  }

  public static Metrics create() {
    return new PrometheusMetrics();
  }

  @Override
  public void pixelsConverted(long count) {
    pixels.increment((double) count);
  }

  @Override
  public void linkCompiled(Duration time) {
    compileTime.record(time);
  }

  @Override
  public void storeOperation(String operation, String result) {
    storeOperations(operation, result).increment();
  }

  private Counter storeOperations(String operation, String result) {
    return Counter.builder("tristim.store.operations")
        .description("Uses of the shared profile store")
        .tags("operation", operation, "result", result)
        .register(registry);
  }

  @Override
  public void watchCache(String name, Cache<?, ?> cache) {
    CaffeineCacheMetrics.monitor(registry, cache, name);
    Policy.Eviction<?, ?> eviction = cache.policy().eviction().orElseThrow();
    Gauge.builder("tristim.cache.bytes", () -> eviction.weightedSize().orElse(0))
        .description("Heap that the cache holds")
        .tag("cache", name)
        .register(registry);
    Gauge.builder("tristim.cache.limit.bytes", eviction::getMaximum)
        .description("Heap that the cache may hold")
        .tag("cache", name)
        .register(registry);
  }

  @Override
  public ServerServiceDefinition watchCalls(ServerServiceDefinition service) {
    MetricCollectingServerInterceptor interceptor =
        new MetricCollectingServerInterceptor(
            registry, UnaryOperator.identity(), PrometheusMetrics::withBuckets);
    interceptor.preregisterService(service);
    return ServerInterceptors.intercept(service, interceptor);
  }

  @Override
  public String scrape() {
    return registry.scrape();
  }

  @Override
  public void close() {

    garbageCollection.close();
    registry.close();
  }

  private static Timer.Builder withBuckets(Timer.Builder timer) {
    return timer.serviceLevelObjectives(
        LongStream.of(1, 2, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 10_000, 60_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new));
  }
}
