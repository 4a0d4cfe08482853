package dev.tristim.server.internal.work;

import dev.tristim.server.internal.contract.Failures;
import io.grpc.Context;
import java.util.function.Supplier;

/**
 * The heap that reading files and compiling links use for a moment. Work waits for its share rather
 * than being shed, since it needs it only briefly and the amounts are estimates.
 */
public final class Scratch {
  private static final long CANCELLATION_POLL_MILLIS = 20;

  /** Work that wants more than this runs alone, and still leaves room for small links. */
  private final long largestShare;

  private long free;

  public Scratch(long bytes) {
    free = bytes;
    largestShare = bytes / 4 * 3;
  }

  /** The work must not ask for scratch again, and the caller must hold no worker. */
  public <T> T with(long bytes, Supplier<T> work) {
    if (bytes == 0) {
      return work.get();
    }
    long share = Math.min(bytes, largestShare);
    take(share);
    try {
      return work.get();
    } finally {
      give(share);
    }
  }

  private synchronized void take(long bytes) {
    Context call = Context.current();
    while (free < bytes) {
      if (call.isCancelled()) {
        throw Failures.cancelled(call);
      }
      try {
        wait(CANCELLATION_POLL_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException("Nothing interrupts the thread of a call", e);
      }
    }
    free -= bytes;
  }

  private synchronized void give(long bytes) {
    free += bytes;
    notifyAll();
  }
}
