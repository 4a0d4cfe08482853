package dev.tristim.loadtest.internal.faults;

import dev.tristim.loadtest.internal.process.JavaProcess;
import dev.tristim.loadtest.internal.process.Scrape;
import dev.tristim.loadtest.internal.process.ServerProcess;
import dev.tristim.loadtest.internal.traffic.Caller;
import dev.tristim.loadtest.internal.traffic.Driver;
import dev.tristim.loadtest.internal.traffic.Mix;
import dev.tristim.loadtest.internal.traffic.PlainCaller;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Streams are cancelled at every stage, on a server where Netty tracks every buffer. */
record Cancellation(int streams, List<String> jvmFlags) implements Scenario {
  static final Cancellation FULL = new Cancellation(1000, SMALL_JVM);

  private static final int AT_ONCE = 4;
  private static final int QUOTED_CHARS = 4000;

  @Override
  public void run(Findings findings) throws IOException, InterruptedException {
    List<String> flags = new ArrayList<>(jvmFlags);
    flags.add("-Dio.netty.leakDetection.level=paranoid");
    Mix mix = Mix.of("srgb,press", 1, "1024 4096x4");
    try (ServerProcess server = new ServerProcess(flags, LeakingServer.class);
        Caller caller = new PlainCaller(List.of(server.address()), AT_ONCE)) {
      ManagedChannel channel = PlainCaller.connect(server.address());
      try {
        cancelAll(new AbandonedStreams(channel), findings);
        // While the connection is open, since closing it would free what its streams had kept.
        checkGauges(server, findings);
      } finally {
        channel.shutdownNow();
      }
      checkLog(server, new Driver(mix, caller, PATIENCE), findings);
    }
  }

  private void cancelAll(AbandonedStreams abandoned, Findings findings)
      throws IOException, InterruptedException {
    List<Callable<Status.Code>> tasks =
        IntStream.range(0, streams)
            .<Callable<Status.Code>>mapToObj(number -> () -> abandoned.abandon(number))
            .toList();
    Map<Status.Code, Integer> statuses = new EnumMap<>(Status.Code.class);
    try (ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE)) {
      for (Future<Status.Code> task :
          threads.invokeAll(tasks, 3 * PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
        statuses.merge(
            task.isCancelled() ? Status.Code.DEADLINE_EXCEEDED : task.get(), 1, Integer::sum);
      }
    } catch (ExecutionException e) {
      throw new IOException("a stream could not be run: " + e.getCause(), e);
    }
    findings.figure("streams_by_status", statuses);
    findings.check(
        "every stream ended by being cancelled",
        statuses.equals(Map.of(Status.Code.CANCELLED, streams)));
  }

  private static void checkGauges(ServerProcess server, Findings findings)
      throws IOException, InterruptedException {
    boolean idle =
        Scenario.await(
            () -> {
              Scrape metrics = server.scrape();
              return metrics.sum("tristim_streams") == 0
                  && metrics.sum("tristim_in_flight_bytes") == 0;
            });
    Scrape metrics = server.scrape();
    findings.figure(
        "cancelled_by_the_servers_count",
        metrics.sum(
            "grpc_server_processing_duration_seconds_count", "TransformStream", "CANCELLED"));
    findings.figure("open_streams", metrics.sum("tristim_streams"));
    findings.figure("bytes_in_flight", metrics.sum("tristim_in_flight_bytes"));
    findings.check("the streams and the bytes in flight returned to zero", idle);
  }

  /** Netty reports a buffer only once it has been collected, and another is allocated. */
  private static void checkLog(ServerProcess server, Driver driver, Findings findings)
      throws IOException, InterruptedException {
    JavaProcess process = server.process();
    process.closeInput();
    Condition plantedLeakIsReported =
        () -> {
          process.diagnose("GC.run");
          return process.log().contains(LeakingServer.HINT);
        };
    findings.jobs(
        "afterwards",
        driver.closedLoop(
            AT_ONCE,
            () ->
                findings.check(
                    "a buffer leaked on purpose was reported",
                    Scenario.await(plantedLeakIsReported))));
    List<String> leaks =
        Stream.of(process.log().split("LEAK:", -1))
            .skip(1)
            .filter(report -> !report.contains(LeakingServer.HINT))
            .toList();
    findings.figure("other_leaks", leaks.size());
    leaks.stream()
        .findFirst()
        .ifPresent(
            leak ->
                findings.figure(
                    "first_leak", leak.substring(0, Math.min(leak.length(), QUOTED_CHARS))));
    findings.check("no other buffer leaked", leaks.isEmpty());
  }
}
