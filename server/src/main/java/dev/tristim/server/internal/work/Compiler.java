package dev.tristim.server.internal.work;

import dev.tristim.engine.Supervisor;
import dev.tristim.server.internal.contract.Failures;
import java.time.Duration;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/** Runs what compiles, measures or exports a link: on a worker, and within max_compile_time. */
public final class Compiler {
  /** The file is copied twice, and a table of bytes becomes floats. */
  private static final int SCRATCH_PER_FILE_BYTE = 6;

  /** Covers the curves and samples of any link. */
  private static final long SCRATCH_PER_LINK = 1 << 20;

  private final Workers workers;
  private final Scratch scratch;
  private final Duration timeLimit;

  public Compiler(Workers workers, Scratch scratch, Duration timeLimit) {
    this.workers = workers;
    this.scratch = scratch;
    this.timeLimit = timeLimit;
  }

  /** Runs work that reads files of this size. It holds no worker, so it may wait for a store. */
  public <T> T read(long fileBytes, Supplier<T> work) {
    return scratch.with(SCRATCH_PER_FILE_BYTE * fileBytes, work);
  }

  /**
   * Runs work on a link.
   *
   * @param fileBytes the size of the link's profiles
   * @param beforeBaking hears of the values in each table to be baked, and may throw
   */
  public <T> T run(long fileBytes, LongConsumer beforeBaking, Supplier<T> work) {
    return scratch.with(
        SCRATCH_PER_LINK + SCRATCH_PER_FILE_BYTE * fileBytes,
        () -> {
          try (Turn turn = workers.takeTurn()) {
            turn.stopIfCancelled();
            return timed(turn, beforeBaking).supervise(work);
          }
        });
  }

  /** Time in the queue does not count, so that load does not turn a sound link into a bad one. */
  private Supervisor timed(Turn turn, LongConsumer beforeBaking) {
    long limitNanos = timeLimit.toNanos();
    return new Supervisor() {
      @Override
      public void checkpoint() {
        turn.checkpoint();
        if (turn.workedNanos() > limitNanos) {
          throw Failures.tooSlowToCompile(timeLimit);
        }
      }

      @Override
      public void beforeBaking(long values) {
        beforeBaking.accept(values);
      }
    };
  }
}
