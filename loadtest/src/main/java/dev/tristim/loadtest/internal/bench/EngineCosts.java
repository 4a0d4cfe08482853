package dev.tristim.loadtest.internal.bench;

import com.sun.management.ThreadMXBean;
import dev.tristim.engine.Link;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Transform;
import dev.tristim.loadtest.internal.bench.Race.Round;
import dev.tristim.loadtest.internal.bench.Race.Rounds;
import dev.tristim.loadtest.internal.lcms.LcmsTransform;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** What the engine costs besides the time of one thread's pixels. */
final class EngineCosts {
  private static final double TWO_THREADS_TARGET = 1.7;

  /** The least that a JVM allocates is 16 bytes, so this allows no object for 1,600 pixels. */
  private static final double MOST_BYTES_PER_PIXEL = 0.01;

  private static final int ALLOCATION_PASSES = 8;

  private EngineCosts() {}

  /** Both sides start from the files' bytes and end with one pixel, so no lazy work is missed. */
  static Figure compile(Bench bench, String name, Workload workload) {
    try (var trial = new Trial(bench, workload)) {
      List<byte[]> files = trial.files();
      byte[] pixel = new byte[trial.transform.inputBytesPerPixel()];
      Runnable ours =
          () -> {
            Link link = Link.of(files.stream().map(Profile::parse).toArray(Profile[]::new));
            Transform.compile(
                    link.withIntent(workload.intent()), workload.format(), workload.format())
                .apply(pixel);
          };
      Runnable peer =
          () -> {
            try (LcmsTransform twin = trial.twin(files)) {
              twin.apply(pixel);
            }
          };
      Rounds rounds = bench.race().run(ours, peer);
      return new Figure.Pair(
              1e3 / rounds.median(Round::ours),
              1e3 / rounds.median(Round::peer),
              "ms",
              "Little CMS")
          .atMost(1, name, bench.environment());
    }
  }

  /** Two threads share a link without a table, and each converts the whole image. */
  static Figure twoThreads(Bench bench, String name) {
    try (var trial = new Trial(bench, Workload.YARDSTICK);
        ExecutorService second = Executors.newSingleThreadExecutor()) {
      Samples secondOutput = trial.blankOutput();
      Runnable one = trial.pass(trial.transform);
      Runnable two =
          () -> {
            var other =
                CompletableFuture.runAsync(
                    () -> trial.transform.apply(trial.input.bytes(), secondOutput.bytes()), second);
            one.run();
            other.join();
          };
      Rounds rounds = bench.race().run(two, one);
      return new Figure.Pair(
              2 * trial.rate(rounds.median(Round::ours)),
              trial.rate(rounds.median(Round::peer)),
              "Mpx/s",
              "one thread")
          .atLeast(TWO_THREADS_TARGET, name, bench.environment());
    }
  }

  /** Takes the workload that allocates most for a pixel. */
  static Figure allocation(Bench bench, String name) {
    double most = 0;
    for (Workload workload : Workload.ALL) {
      try (var trial = new Trial(bench, workload)) {
        int half = trial.pixels / 2;
        // What a call allocates whatever its size cancels out.
        long more = leastAllocated(trial, trial.pixels) - leastAllocated(trial, half);
        most = Math.max(most, (double) more / (trial.pixels - half));
      }
    }
    return new Figure.Pair(most, 1, "bytes", "a byte for each pixel")
        .atMost(MOST_BYTES_PER_PIXEL, name, bench.environment());
  }

  private static long leastAllocated(Trial trial, int pixels) {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int pass = 0; pass < ALLOCATION_PASSES; pass++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      trial.transform.apply(trial.input.bytes(), trial.output.bytes(), 0, pixels);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }
}
