package dev.tristim.server.internal.core.work;

import dev.tristim.engine.Supervisor;
import dev.tristim.job.ProfileNames;
import dev.tristim.server.internal.core.contract.Failures;
import dev.tristim.v1.ProfileRef;
import java.time.Duration;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Gives the work of reading profiles and compiling links its memory, its worker and its time. */
public final class Compiler {
  /** A table of bytes becomes floats. */
  private static final int SCRATCH_PER_LINKED_BYTE = 4;

  /** The file is also copied twice. */
  private static final int SCRATCH_PER_PARSED_BYTE = SCRATCH_PER_LINKED_BYTE + 2;

  /** Covers the curves and samples of any link. */
  private static final long SCRATCH_PER_LINK = 1 << 20;

  /** The size of a stored file is unknown until it has been read, so reads are counted instead. */
  private static final int READS_AT_ONCE = 3;

  private final Workers workers;
  private final Duration timeLimit;

  private final long scratchBytes;

  // Four queues, so that a small link never waits for a large or a slow one.
  private final Scratch forSmallWork;
  private final Scratch forLargeWork;
  private final Scratch forSlowWork;
  private final Scratch forSlowestWork;

  private final Scratch reads = new Scratch(READS_AT_ONCE);

  /** Takes the heap that reading files and compiling links may use. */
  public Compiler(Workers workers, long scratchBytes, Duration timeLimit) {
    this.workers = workers;
    this.timeLimit = timeLimit;
    this.scratchBytes = scratchBytes;
    forSmallWork = new Scratch(scratchBytes / 4);
    forLargeWork = new Scratch(scratchBytes / 4);
    forSlowWork = new Scratch(scratchBytes / 4);
    forSlowestWork = new Scratch(scratchBytes / 4);
  }

  /** Runs work that parses files of this size. It holds no worker, so it may wait for a store. */
  public <T> T parse(long fileBytes, Cancellation cancellation, Supplier<T> work) {
    return withScratch(Effort.QUICK, SCRATCH_PER_PARSED_BYTE * fileBytes, cancellation, work);
  }

  /** Runs work that may have to read the files of these references from a catalogue or a store. */
  public <T> T fetch(Stream<ProfileRef> references, Cancellation cancellation, Supplier<T> work) {
    return reads.with(references.anyMatch(Compiler::mayBeStored) ? 1 : 0, cancellation, work);
  }

  private static boolean mayBeStored(ProfileRef reference) {
    return reference.hasId()
        || (reference.hasName() && !ProfileNames.isReserved(reference.getName()));
  }

  private <T> T withScratch(
      Effort effort, long bytes, Cancellation cancellation, Supplier<T> work) {
    // Work that overfills its queue runs alone there, so the very largest all go to the same one.
    Scratch queue =
        bytes > scratchBytes
            ? forLargeWork
            : switch (effort) {
              case QUICK -> bytes <= scratchBytes / 8 ? forSmallWork : forLargeWork;
              case SLOW -> forSlowWork;
              case SLOWEST -> forSlowestWork;
            };
    return queue.with(bytes, cancellation, work);
  }

  /**
   * Runs work on a link.
   *
   * @param fileBytes the size of the link's profiles
   * @param beforeBaking hears of the values in each table to be baked, and may throw
   */
  public <T> T run(
      Effort effort,
      long fileBytes,
      LongConsumer beforeBaking,
      Cancellation cancellation,
      Supplier<T> work) {
    return withScratch(
        effort,
        SCRATCH_PER_LINK + SCRATCH_PER_LINKED_BYTE * fileBytes,
        cancellation,
        () -> {
          try (Turn turn = workers.takeTurn(cancellation)) {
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
