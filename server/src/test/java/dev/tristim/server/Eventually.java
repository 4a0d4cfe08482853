package dev.tristim.server;

import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Waits for what a server does in its own time. */
final class Eventually {
  private Eventually() {}

  static void passes(Runnable check) {
    long deadline = System.nanoTime() + Duration.ofMinutes(1).toNanos();
    while (true) {
      try {
        check.run();
        return;
      } catch (AssertionError | StatusRuntimeException e) {
        if (System.nanoTime() - deadline > 0) {
          throw e;
        }
        LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
      }
    }
  }
}
