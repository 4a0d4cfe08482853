package dev.tristim.server.internal.lifecycle;

import dev.tristim.v1.ColorServiceGrpc;
import io.grpc.BindableService;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.protobuf.services.HealthStatusManager;

/** Whether the server wants calls, for gRPC health and for the HTTP probe alike. */
final class Health {
  private final HealthStatusManager grpc = new HealthStatusManager();
  private boolean ready;
  private boolean stopping;

  Health() {
    report(ServingStatus.NOT_SERVING);
  }

  BindableService service() {
    return grpc.getHealthService();
  }

  synchronized boolean isReady() {
    return ready && !stopping;
  }

  synchronized void ready() {
    ready = true;
    report(ServingStatus.SERVING);
  }

  /** For good: a warm-up that ends later does not undo it. */
  synchronized void stopping() {
    stopping = true;
    grpc.enterTerminalState();
  }

  private void report(ServingStatus status) {
    grpc.setStatus(HealthStatusManager.SERVICE_NAME_ALL_SERVICES, status);
    grpc.setStatus(ColorServiceGrpc.SERVICE_NAME, status);
  }
}
