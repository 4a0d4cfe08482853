package dev.tristim.server;

import dev.tristim.engine.Engine;
import dev.tristim.server.internal.cache.LinkCache;
import dev.tristim.server.internal.cache.ProfileCache;
import dev.tristim.server.internal.contract.Limit;
import dev.tristim.server.internal.metrics.Metrics;
import dev.tristim.server.internal.metrics.PrometheusMetrics;
import dev.tristim.server.internal.rpc.CallGuard;
import dev.tristim.server.internal.rpc.ColorService;
import dev.tristim.v1.ColorServiceGrpc;
import io.grpc.BindableService;
import io.grpc.InsecureServerCredentials;
import io.grpc.Server;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A running server, with the colour service, gRPC health and reflection.
 *
 * {@snippet :
 * try (TristimServer server = TristimServer.builder().port(0).start()) {
 *   String target = "127.0.0.1:" + server.port();
 * }
 * }
 */
public final class TristimServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TristimServer.class);

  /** Fits within the 30 seconds that orchestrators commonly allow. */
  private static final Duration GRACE = Duration.ofSeconds(20);

  private static final int CALLS_PER_CONNECTION = 256;
  private static final int FASTEST_KEEP_ALIVE_SECONDS = 10;

  private final Metrics metrics;
  private final CallGuard calls = new CallGuard();
  private final HealthStatusManager health = new HealthStatusManager();

  /** Colour work runs here. A thread for each busy call lets the OS share the cores fairly. */
  private final ExecutorService callThreads =
      Executors.newCachedThreadPool(
          Thread.ofPlatform().name("tristim-call-", 1).daemon().factory());

  private final Server grpc;
  private final int port;

  private TristimServer(Builder settings, InetSocketAddress address, Metrics metrics)
      throws IOException {
    this.metrics = metrics;
    ProfileCache profiles = new ProfileCache(settings.profileCacheBytes, metrics);
    LinkCache links = new LinkCache(profiles, settings.linkCacheBytes, metrics);
    ColorService service = new ColorService(profiles, links, metrics);
    report(ServingStatus.NOT_SERVING);
    grpc =
        NettyServerBuilder.forAddress(address, InsecureServerCredentials.create())
            .executor(callThreads)
            .maxInboundMessageSize(Limit.MAX_REQUEST_BYTES.maximum())
            .maxConcurrentCallsPerConnection(CALLS_PER_CONNECTION)
            .permitKeepAliveTime(FASTEST_KEEP_ALIVE_SECONDS, TimeUnit.SECONDS)
            .permitKeepAliveWithoutCalls(true)
            .addService(metrics.watchCalls(calls.guard(service.bindService())))
            .addService(health.getHealthService())
            .addService(ProtoReflectionServiceV1.newInstance())
            .addService(alphaReflection())
            .build()
            .start();
    port = grpc.getPort();
  }

  /** Returns a builder for 127.0.0.1:50051, with warm-up and no metrics port. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the gRPC port. */
  public int port() {
    return port;
  }

  /** Returns the metrics port, if there is one. */
  public OptionalInt metricsPort() {
    return metrics.port();
  }

  /** Waits until the server has been closed and its calls have ended. */
  public void awaitTermination() throws InterruptedException {
    grpc.awaitTermination();
  }

  /**
   * Reports NOT_SERVING, refuses new calls, and waits up to 20 seconds for the open ones before it
   * cancels them. An interrupt cancels them at once.
   */
  @Override
  public synchronized void close() {
    if (grpc.isShutdown()) {
      return;
    }
    health.enterTerminalState();
    grpc.shutdown();
    try {
      drain();
      grpc.shutdownNow().awaitTermination(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      grpc.shutdownNow();
      Thread.currentThread().interrupt();
    } finally {
      metrics.close();
      // Until then gRPC still hands over callbacks; idle threads end by themselves.
      if (grpc.isTerminated()) {
        callThreads.shutdown();
      }
    }
  }

  /** Health watches never end, so stop waiting for them a moment after the last colour call. */
  private void drain() throws InterruptedException {
    long deadline = System.nanoTime() + GRACE.toNanos();
    while (System.nanoTime() - deadline < 0) {
      boolean wasIdle = calls.isIdle();
      if (grpc.awaitTermination(1, TimeUnit.SECONDS) || wasIdle) {
        return;
      }
    }
    LOG.warn("Cancelling the calls that are still open after {} s", GRACE.toSeconds());
  }

  private void report(ServingStatus status) {
    health.setStatus(HealthStatusManager.SERVICE_NAME_ALL_SERVICES, status);
    health.setStatus(ColorServiceGrpc.SERVICE_NAME, status);
  }

  @SuppressWarnings("deprecation") // Many tools still speak only v1alpha.
  private static BindableService alphaReflection() {
    return io.grpc.protobuf.services.ProtoReflectionService.newInstance();
  }

  /** The settings of a server. */
  public static final class Builder {
    private String host = "127.0.0.1";
    private int port = 50051;
    private OptionalInt metricsPort = OptionalInt.empty();
    private boolean warmUp = true;
    private long profileCacheBytes = Runtime.getRuntime().maxMemory() / 8;
    private long linkCacheBytes = Runtime.getRuntime().maxMemory() / 4;

    private Builder() {}

    /** Sets the address to listen on, for gRPC and for metrics. */
    public Builder host(String host) {
      this.host = Objects.requireNonNull(host);
      return this;
    }

    /** Sets the gRPC port; zero takes a free one. */
    public Builder port(int port) {
      this.port = checkPort(port);
      return this;
    }

    /** Serves /metrics on this port; zero takes a free one. */
    public Builder metricsPort(int port) {
      this.metricsPort = OptionalInt.of(checkPort(port));
      return this;
    }

    /** Sets whether to warm the vector kernels before reporting SERVING. */
    public Builder warmUp(boolean warmUp) {
      this.warmUp = warmUp;
      return this;
    }

    Builder cacheBytes(long profiles, long links) {
      profileCacheBytes = profiles;
      linkCacheBytes = links;
      return this;
    }

    /**
     * Starts the server, and returns when it is SERVING. While it warms up, it already answers.
     *
     * @throws IOException if the host is unknown or a port cannot be had; the message says which
     */
    public TristimServer start() throws IOException {
      TristimServer server = listen();
      try {
        if (warmUp) {
          Engine.warmUp();
        }
      } catch (RuntimeException | Error e) {
        server.close();
        throw e;
      }
      server.report(ServingStatus.SERVING);
      LOG.debug("Serving on {}:{}", host, server.port());
      return server;
    }

    private TristimServer listen() throws IOException {
      InetAddress address;
      try {
        address = InetAddress.getByName(host);
      } catch (UnknownHostException e) {
        throw cannotListen(port, e);
      }
      Metrics metrics = metricsPort.isPresent() ? serveMetrics(address) : Metrics.NONE;
      try {
        return new TristimServer(this, new InetSocketAddress(address, port), metrics);
      } catch (IOException e) {
        metrics.close();
        throw cannotListen(port, e);
      }
    }

    private Metrics serveMetrics(InetAddress address) throws IOException {
      try {
        return PrometheusMetrics.serve(new InetSocketAddress(address, metricsPort.getAsInt()));
      } catch (IOException e) {
        throw cannotListen(metricsPort.getAsInt(), e);
      }
    }

    private IOException cannotListen(int failedPort, IOException failure) {
      String reason = Objects.requireNonNullElse(failure.getCause(), failure).getMessage();
      return new IOException(
          "Cannot listen on " + host + ":" + failedPort + ": " + reason, failure);
    }

    private static int checkPort(int port) {
      if (port < 0 || port > 65535) {
        throw new IllegalArgumentException("A port is 0 to 65535, not " + port);
      }
      return port;
    }
  }
}
