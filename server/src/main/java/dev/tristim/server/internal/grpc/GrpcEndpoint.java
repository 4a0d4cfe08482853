package dev.tristim.server.internal.grpc;

import static io.grpc.ServerInterceptors.intercept;

import dev.tristim.server.internal.core.Core;
import dev.tristim.server.internal.core.metrics.Metrics;
import dev.tristim.server.internal.security.Security;
import dev.tristim.server.internal.security.Tls;
import io.grpc.BindableService;
import io.grpc.InsecureServerCredentials;
import io.grpc.Server;
import io.grpc.ServerCredentials;
import io.grpc.ServerServiceDefinition;
import io.grpc.TlsServerCredentials;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** The gRPC port, with the colour service, health and reflection. */
public final class GrpcEndpoint implements AutoCloseable {
  private static final int FASTEST_KEEP_ALIVE_SECONDS = 10;

  /** Frees what a vanished client holds long before TCP would. */
  private static final int KEEP_ALIVE_SECONDS = 60;

  private final Health health = new Health();
  private final Connections connections;
  private final Server server;

  /** Listens and answers, and reports NOT_SERVING. */
  public GrpcEndpoint(
      InetSocketAddress address,
      Duration maxConnectionAge,
      Core core,
      Security security,
      Metrics metrics)
      throws IOException {
    TokenCheck tokens = new TokenCheck(security);
    ServerServiceDefinition colors =
        intercept(
            CallGuard.guard(
                new ColorService(core.operations(), core.files(), core.presses()).bindService(),
                core.limits()),
            tokens);
    if (metrics.registry().isPresent()) {
      colors = CallMetrics.watch(colors, metrics.registry().get());
    }
    ServerCredentials credentials =
        security.tls().map(GrpcEndpoint::credentials).orElseGet(InsecureServerCredentials::create);
    NettyServerBuilder transport =
        NettyServerBuilder.forAddress(address, credentials)
            .permitKeepAliveTime(FASTEST_KEEP_ALIVE_SECONDS, TimeUnit.SECONDS)
            .permitKeepAliveWithoutCalls(true)
            .keepAliveTime(KEEP_ALIVE_SECONDS, TimeUnit.SECONDS)
            .maxConnectionAge(maxConnectionAge.toMillis(), TimeUnit.MILLISECONDS)
            .addService(intercept(colors, new CallLog()))
            .addService(
                intercept(
                    health.service(), new HealthLimit(core.limits().healthWatches(), metrics)))
            .addService(intercept(ProtoReflectionServiceV1.newInstance(), tokens))
            .addService(intercept(alphaReflection(), tokens));

    HangUpFilter.install();
    connections = new Connections(core.limits().connections(), metrics);
    Gate.install(transport, connections, core);
    try {
      server = transport.build().start();
    } catch (IOException | RuntimeException e) {
      connections.close();
      throw e;
    }
  }

  public int port() {
    return server.getPort();
  }

  public void reportReady() {
    health.ready();
  }

  /** Reports NOT_SERVING for good, and refuses new calls. */
  public void shutdown() {
    health.stopping();
    server.shutdown();
  }

  public boolean isShutdown() {
    return server.isShutdown();
  }

  /** Cancels the open calls. */
  public void shutdownNow() {
    server.shutdownNow();
  }

  public void awaitTermination() throws InterruptedException {
    server.awaitTermination();
  }

  public boolean awaitTermination(long time, TimeUnit unit) throws InterruptedException {
    return server.awaitTermination(time, unit);
  }

  /** Ends the network's threads. Call this once the server has stopped. */
  @Override
  public void close() {
    connections.close();
  }

  private static ServerCredentials credentials(Tls tls) {
    TlsServerCredentials.Builder credentials =
        TlsServerCredentials.newBuilder().keyManager(tls.identity());
    tls.clients()
        .ifPresent(
            trust ->
                credentials
                    .trustManager(trust)
                    .clientAuth(TlsServerCredentials.ClientAuth.REQUIRE));
    return credentials.build();
  }

  @SuppressWarnings("deprecation") // Many tools still speak only v1alpha.
  private static BindableService alphaReflection() {
    return io.grpc.protobuf.services.ProtoReflectionService.newInstance();
  }
}
