package dev.tristim.server.internal.lifecycle;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Waits for the colour calls of a server that is shutting down. */
final class Drain {
  /** Waits for a server to terminate, and returns whether it has. */
  interface Termination {
    boolean await(long time, TimeUnit unit) throws InterruptedException;
  }

  private Drain() {}

  /**
   * Health watches never end, so the wait stops once a moment has begun and ended with no colour
   * call. Both ends count: a client can start a call until it has heard of the shutdown.
   *
   * @return false if calls outlasted the grace period
   */
  static boolean within(Duration grace, Termination server, BooleanSupplier isIdle)
      throws InterruptedException {
    long deadline = System.nanoTime() + grace.toNanos();
    for (long left = grace.toNanos(); left > 0; left = deadline - System.nanoTime()) {
      boolean wasIdle = isIdle.getAsBoolean();
      long moment = Math.min(left, TimeUnit.SECONDS.toNanos(1));
      if (server.await(moment, TimeUnit.NANOSECONDS) || (wasIdle && isIdle.getAsBoolean())) {
        return true;
      }
    }
    return isIdle.getAsBoolean();
  }
}
