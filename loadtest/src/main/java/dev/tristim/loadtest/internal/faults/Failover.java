package dev.tristim.loadtest.internal.faults;

import dev.tristim.client.TristimClient;
import dev.tristim.loadtest.internal.process.Scrape;
import dev.tristim.loadtest.internal.process.ServerProcess;
import dev.tristim.loadtest.internal.traffic.Caller;
import dev.tristim.loadtest.internal.traffic.Driver;
import dev.tristim.loadtest.internal.traffic.JavaCaller;
import dev.tristim.loadtest.internal.traffic.Mix;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Three replicas under load through the Java client. One is killed, and then another is drained.
 *
 * @param streamShape the size of the long jobs, which must end within the grace period
 * @param phase how long the load runs before, between and after the signals
 */
record Failover(String streamShape, Duration phase, Duration grace, List<String> jvmFlags)
    implements Scenario {
  static final Failover FULL =
      new Failover("65536x128", Duration.ofSeconds(10), Duration.ofSeconds(20), SMALL_JVM);

  private static final String LINKS = "camera,press press,srgb";
  private static final int VARIANTS = 4;
  private static final int STREAMS = 12;
  private static final int SMALL_CALLS = 2;
  private static final int KILLED_STATUS = 128 + 9;

  @Override
  public void run(Findings findings) throws IOException, InterruptedException {
    try (ServerProcess killed = start();
        ServerProcess drained = start();
        ServerProcess survivor = start();
        Caller caller =
            new JavaCaller(
                TristimClient.connect(
                    String.join(",", killed.address(), drained.address(), survivor.address())))) {
      Driver streams = new Driver(Mix.of(LINKS, VARIANTS, streamShape), caller, PATIENCE);
      Driver calls = new Driver(Mix.of(LINKS, VARIANTS, "1024"), caller, PATIENCE);
      Driver.Meanwhile faults =
          () -> {
            kill(killed, findings);
            drain(drained, findings);
            Thread.sleep(phase);
          };
      findings.jobs(
          "streams",
          streams.closedLoop(
              STREAMS, () -> findings.jobs("small_calls", calls.closedLoop(SMALL_CALLS, faults))));
    }
  }

  private ServerProcess start() throws IOException, InterruptedException {
    return new ServerProcess(jvmFlags, "--grace-period=" + grace.toSeconds() + "s");
  }

  private void kill(ServerProcess server, Findings findings)
      throws IOException, InterruptedException {
    long streams = awaitStreams(server);
    int status = server.process().kill();
    findings.figure("calls_open_at_sigkill", streams);
    findings.check("SIGKILL met open streams", streams > 0 && status == KILLED_STATUS);
  }

  private void drain(ServerProcess server, Findings findings)
      throws IOException, InterruptedException {
    long streams = awaitStreams(server);
    long start = System.nanoTime();
    int status = server.process().terminate(grace);
    findings.figure("calls_open_at_sigterm", streams);
    findings.figure("drain_ms", TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
    findings.check("SIGTERM met open streams", streams > 0);
    findings.check("the drained replica exited with 0 within its grace period", status == 0);
  }

  /** Lets a phase pass, and returns the calls open at a moment when some must be streams. */
  private long awaitStreams(ServerProcess server) throws IOException, InterruptedException {
    Thread.sleep(phase);
    AtomicLong streams = new AtomicLong();
    boolean busy =
        Scenario.await(
            () -> {
              Scrape metrics = server.scrape();
              streams.set(metrics.sum("tristim_streams"));
              return streams.get() > SMALL_CALLS && metrics.sum("tristim_pixels_total") > 1 << 20;
            });
    return busy ? streams.get() : 0;
  }
}
