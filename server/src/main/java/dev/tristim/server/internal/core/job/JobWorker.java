package dev.tristim.server.internal.core.job;

import dev.tristim.engine.Supervisor;
import dev.tristim.server.internal.core.work.Cancellation;
import dev.tristim.server.internal.core.work.Turn;
import dev.tristim.server.internal.core.work.Workers;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A job's hold on a worker. Decoding and encoding take turns as all colour work does, but the job
 * lets go of its worker for anything that may wait or takes a turn of its own.
 */
final class JobWorker implements Supervisor, AutoCloseable {
  private final Workers workers;
  private final Cancellation cancellation;
  private @Nullable Turn turn;

  JobWorker(Workers workers, Cancellation cancellation) {
    this.workers = workers;
    this.cancellation = cancellation;
    turn = workers.takeTurn(cancellation);
  }

  @Override
  public void checkpoint() {
    cancellation.stopIfCancelled();
    if (turn != null) {
      turn.checkpoint();
    }
  }

  /** Runs work with no worker held. */
  <T> T aside(Supplier<T> work) {
    close();
    try {
      return work.get();
    } finally {
      turn = workers.takeTurn(cancellation);
    }
  }

  @Override
  public void close() {
    if (turn != null) {
      turn.close();
      turn = null;
    }
  }
}
