package dev.tristim.loadtest.internal.faults;

import dev.tristim.loadtest.internal.traffic.Latency;
import dev.tristim.loadtest.internal.traffic.PlainCaller;
import io.grpc.ManagedChannel;
import io.grpc.StatusRuntimeException;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/** Asks a server for its health ten times a second, on a connection of its own. */
final class HealthProbe implements AutoCloseable {
  private static final Duration DEADLINE = Duration.ofSeconds(5);

  private final ManagedChannel channel;
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final Histogram answers = Latency.histogram();
  private int failures;

  HealthProbe(String server) {
    channel = PlainCaller.connect(server);
    var _ = timer.scheduleWithFixedDelay(this::probe, 0, 100, TimeUnit.MILLISECONDS);
  }

  private void probe() {
    long start = System.nanoTime();
    boolean serving = isServing();
    synchronized (this) {
      answers.recordValue(System.nanoTime() - start);
      failures += serving ? 0 : 1;
    }
  }

  private boolean isServing() {
    try {
      return HealthGrpc.newBlockingStub(channel)
              .withDeadlineAfter(DEADLINE)
              .check(HealthCheckRequest.getDefaultInstance())
              .getStatus()
          == HealthCheckResponse.ServingStatus.SERVING;
    } catch (StatusRuntimeException _) {
      return false;
    }
  }

  synchronized void report(Findings findings) {
    findings.figure("health_checks", answers.getTotalCount());
    findings.figure("health_latency_ms", Latency.of(answers));
    findings.check(
        "every health check was answered with SERVING",
        answers.getTotalCount() > 0 && failures == 0);
  }

  @Override
  public void close() {
    timer.close();
    channel.shutdownNow();
  }
}
