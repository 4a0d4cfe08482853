package dev.tristim.loadtest.internal.faults;

import dev.tristim.loadtest.internal.process.Footprint;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** One way to mistreat servers, which it starts and ends itself. */
interface Scenario {
  /** How long a job or an awaited state may take, before it counts as never coming. */
  Duration PATIENCE = Duration.ofMinutes(2);

  /** The memory of a small pod. A heap error cannot be caught and hidden, since it ends the JVM. */
  List<String> SMALL_JVM =
      List.of(
          "-Xmx512m",
          "-XX:MaxDirectMemorySize=256m",
          "-XX:+ExitOnOutOfMemoryError",
          Footprint.JVM_FLAG);

  void run(Findings findings) throws IOException, InterruptedException;

  /** A state of a server. */
  @FunctionalInterface
  interface Condition {
    boolean holds() throws IOException, InterruptedException;
  }

  /** Waits for a condition, and returns whether it came in time. */
  static boolean await(Condition condition) throws IOException, InterruptedException {
    long end = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.holds()) {
      if (System.nanoTime() - end > 0) {
        return false;
      }
      Thread.sleep(50);
    }
    return true;
  }
}
