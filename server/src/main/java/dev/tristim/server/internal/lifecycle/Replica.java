package dev.tristim.server.internal.lifecycle;

import dev.tristim.engine.Engine;
import dev.tristim.server.internal.Backend;
import dev.tristim.server.internal.metrics.Metrics;
import dev.tristim.server.internal.metrics.PrometheusMetrics;
import dev.tristim.server.internal.security.Security;
import dev.tristim.server.internal.settings.ProcessSettings;
import dev.tristim.server.internal.settings.Settings;
import io.grpc.BindableService;
import io.grpc.Server;
import io.grpc.ServerInterceptors;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One server from start to stop: it listens, warms up, reports ready, drains and closes. */
public final class Replica implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Replica.class);

  private static final int FASTEST_KEEP_ALIVE_SECONDS = 10;

  /** Frees what a vanished client holds long before TCP would. */
  private static final int KEEP_ALIVE_SECONDS = 60;

  private final Settings settings;
  private final Health health = new Health();

  /** Closes what has been opened, the newest first. */
  private final Deque<Runnable> closers = new ArrayDeque<>();

  private final Backend backend;
  private final Server grpc;
  private final int port;
  private final OptionalInt metricsPort;

  /** Listens and answers, but is not yet ready. */
  public Replica(Settings settings) throws IOException {
    this.settings = settings;
    try {
      InetAddress address = address();
      Optional<Integer> httpPort = settings.find(ProcessSettings.METRICS_PORT);
      Metrics metrics = httpPort.isPresent() ? PrometheusMetrics.create() : Metrics.NONE;
      closers.push(metrics::close);
      Security security = Security.open(settings, address);
      closers.push(security::close);
      backend = new Backend(settings, metrics);
      closers.push(backend::close);
      metricsPort =
          httpPort.isPresent()
              ? OptionalInt.of(serveHttp(address, httpPort.get(), metrics))
              : OptionalInt.empty();
      grpc = serveGrpc(address, security, metrics);
    } catch (IOException | RuntimeException e) {
      closers.forEach(Runnable::run);
      throw e;
    }
    port = grpc.getPort();
  }

  /** Warms the kernels, and then reports ready. */
  public void becomeReady() {
    if (settings.get(ProcessSettings.WARM_UP)) {
      Engine.warmUp();
    }
    health.ready();
    LOG.atInfo()
        .addKeyValue("host", settings.get(ProcessSettings.HOST))
        .addKeyValue("port", port)
        .addKeyValue("vector_bits", Engine.vectorBits())
        .log("Ready");
  }

  public int port() {
    return port;
  }

  public OptionalInt metricsPort() {
    return metricsPort;
  }

  public void awaitTermination() throws InterruptedException {
    grpc.awaitTermination();
  }

  @Override
  public synchronized void close() {
    if (grpc.isShutdown()) {
      return;
    }
    LOG.info("Stopping: finishing the open calls");
    health.stopping();
    grpc.shutdown();
    try {
      drain(settings.get(ProcessSettings.GRACE_PERIOD));
      grpc.shutdownNow().awaitTermination(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      grpc.shutdownNow();
      Thread.currentThread().interrupt();
    } finally {
      closers.forEach(Runnable::run);
    }
    LOG.info("Stopped");
  }

  private void drain(Duration grace) throws InterruptedException {
    if (!Drain.within(grace, grpc::awaitTermination, backend::isIdle)) {
      LOG.atWarn()
          .addKeyValue("grace_ms", grace.toMillis())
          .log("Cancelling the calls that outlasted the grace period");
    }
  }

  private InetAddress address() throws IOException {
    try {
      return InetAddress.getByName(settings.get(ProcessSettings.HOST));
    } catch (UnknownHostException e) {
      throw cannotListen(settings.get(ProcessSettings.PORT), e);
    }
  }

  private int serveHttp(InetAddress address, int httpPort, Metrics metrics) throws IOException {
    try {
      HttpEndpoint http =
          new HttpEndpoint(new InetSocketAddress(address, httpPort), metrics, health);
      closers.push(http::close);
      return http.port();
    } catch (IOException e) {
      throw cannotListen(httpPort, e);
    }
  }

  private Server serveGrpc(InetAddress address, Security security, Metrics metrics)
      throws IOException {
    int grpcPort = settings.get(ProcessSettings.PORT);
    NettyServerBuilder transport =
        NettyServerBuilder.forAddress(
                new InetSocketAddress(address, grpcPort), security.credentials())
            .permitKeepAliveTime(FASTEST_KEEP_ALIVE_SECONDS, TimeUnit.SECONDS)
            .permitKeepAliveWithoutCalls(true)
            .keepAliveTime(KEEP_ALIVE_SECONDS, TimeUnit.SECONDS)
            .maxConnectionAge(
                settings.get(ProcessSettings.MAX_CONNECTION_AGE).toMillis(), TimeUnit.MILLISECONDS)
            .addService(
                ServerInterceptors.intercept(
                    metrics.watchCalls(security.protect(backend.service())), new CallLog()))
            .addService(health.service())
            .addService(security.protect(ProtoReflectionServiceV1.newInstance().bindService()))
            .addService(security.protect(alphaReflection().bindService()));
    backend.configure(transport);
    HangUpFilter.install();
    try {
      return transport.build().start();
    } catch (IOException e) {
      throw cannotListen(grpcPort, e);
    }
  }

  @SuppressWarnings("deprecation") // Many tools still speak only v1alpha.
  private static BindableService alphaReflection() {
    return io.grpc.protobuf.services.ProtoReflectionService.newInstance();
  }

  private IOException cannotListen(int failedPort, IOException failure) {
    String reason = Objects.requireNonNullElse(failure.getCause(), failure).getMessage();
    String host = settings.get(ProcessSettings.HOST);
    return new IOException("Cannot listen on " + host + ":" + failedPort + ": " + reason, failure);
  }
}
