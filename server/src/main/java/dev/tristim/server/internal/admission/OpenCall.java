package dev.tristim.server.internal.admission;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import dev.tristim.server.internal.contract.Failures;
import dev.tristim.server.internal.contract.Limit;
import dev.tristim.server.internal.contract.Overload;
import io.grpc.Context;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerStreamTracer;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One call from its headers to its last byte. As a tracer it hears of bytes as they come off the
 * wire, long before gRPC has a whole message to hand over.
 *
 * <p>The event loop, the call's thread and the watchdog all use it. Its lock is never held while it
 * calls gRPC.
 */
public final class OpenCall extends ServerStreamTracer {
  private static final Context.Key<OpenCall> CURRENT = Context.key("tristim-call");

  /** All that a call may send that was never admitted, such as a health check. */
  private static final int UNCOUNTED_BYTES = 4 << 10;

  /** What may still be on its way when a call is refused. */
  private static final int LATE_BYTES = 4 * CallMemory.WINDOW_BYTES;

  /** Less than this is no progress, or a byte a minute would hold an upload's memory for ever. */
  private static final int PROGRESS_BYTES = 64 << 10;

  /** How long a caller has to read why its call was ended. */
  private static final long LAST_WORDS_NANOS = TimeUnit.SECONDS.toNanos(2);

  final CallMemory memory;

  private final MemoryBudget budget;
  private final Limit requestBytes;
  private final Consumer<OpenCall> onClosed;

  private volatile Context.@Nullable CancellableContext stream;
  private volatile Context.@Nullable CancellableContext work;
  private volatile @Nullable PacedCall<?, ?> paced;
  private volatile @Nullable ServerCall<?, ?> outlet;
  private volatile long lastProgress = System.nanoTime();
  private volatile boolean ended;

  // Only the event loop uses these.
  private long uncounted;
  private long sinceProgress;

  private boolean running;
  private boolean closed;

  OpenCall(
      MemoryBudget budget, SpareArrays spares, Limit requestBytes, Consumer<OpenCall> onClosed) {
    this.budget = budget;
    this.requestBytes = requestBytes;
    this.onClosed = onClosed;
    memory = new CallMemory(budget, spares);
  }

  /** Returns the call that this thread is serving. */
  public static OpenCall current() {
    return requireNonNull(CURRENT.get());
  }

  /** Lets the interceptors around this view of the call see the status if the call is ended. */
  public void endThrough(ServerCall<?, ?> call) {
    outlet = call;
  }

  void admit(PacedCall<?, ?> call) {
    paced = call;
    outlet = call;
  }

  @Nullable PacedCall<?, ?> paced() {
    return paced;
  }

  /** Returns a context that is also cancelled when the server ends the call. */
  Context startWork() {
    Context.CancellableContext context = Context.current().withCancellation();
    work = context;
    return context;
  }

  @Override
  public Context filterContext(Context context) {
    Context.CancellableContext cancellable = context.withValue(CURRENT, this).withCancellation();
    stream = cancellable;
    return cancellable;
  }

  @Override
  public void inboundWireSize(long bytes) {
    if (paced == null || ended) {
      uncounted += bytes;
      if (uncounted > (paced == null ? UNCOUNTED_BYTES : LATE_BYTES)) {
        reset();
      }
    } else if (memory.arriving() + bytes > requestBytes.maximum()) {
      refuseArriving(Failures.requestTooLarge(requestBytes));
    } else if (mustMakeRoom()) {
      refuseArriving(budget.shed(Overload.DIRECT_MEMORY));
    } else if (!memory.tryReceive(bytes)) {
      refuseArriving(budget.shed());
    } else {
      sinceProgress += bytes;
      if (sinceProgress >= PROGRESS_BYTES) {
        sinceProgress = 0;
        progressed();
      }
    }
  }

  @Override
  public void inboundMessageRead(int number, long wireBytes, long bytes) {
    PacedCall<?, ?> call = paced;
    if (call != null && !ended) {
      memory.requestArrived();
      progressed();
      if (call.stopsReadingAfter(number) && !memory.tryHoldWindow()) {
        end(budget.shed());
      }
    }
  }

  @Override
  public synchronized void outboundMessageSent(int number, long wireBytes, long bytes) {
    if (paced != null && !closed) {
      memory.replyQueued(wireBytes);
    }
  }

  @Override
  public void streamClosed(Status status) {
    synchronized (this) {
      closed = true;
      if (!running) {
        memory.close();
      }
    }
    onClosed.accept(this);
  }

  /** Runs a callback of the service, unless the call is over. */
  void serve(Runnable callback) {
    synchronized (this) {
      if (closed || ended) {
        return;
      }
      running = true;
    }
    try {
      callback.run();
    } finally {
      synchronized (this) {
        running = false;
        if (closed) {
          memory.close();
        }
      }
    }
  }

  void progressed() {
    lastProgress = System.nanoTime();
  }

  /** Ends the call if its caller has kept it waiting for so long. */
  void endIfIdle(Duration patience) {
    long idle;
    synchronized (this) {
      idle = running ? 0 : System.nanoTime() - lastProgress;
    }
    if (ended && idle > LAST_WORDS_NANOS) {
      reset();
    } else if (idle > patience.toNanos()) {
      end(Failures.idle(patience));
    }
  }

  /** Sends a status from any thread, and stops the work. */
  void end(StatusRuntimeException failure) {
    synchronized (this) {
      if (ended || closed) {
        return;
      }
      ended = true;
      progressed();
    }
    requireNonNull(outlet)
        .close(failure.getStatus(), requireNonNullElseGet(failure.getTrailers(), Metadata::new));
    Context.CancellableContext context = work;
    if (context != null) {
      context.cancel(failure);
    }
  }

  boolean hasEnded() {
    return ended;
  }

  /** An upload with a quarter of what is in flight is spared, so that of many a few get through. */
  private boolean mustMakeRoom() {
    long arriving = memory.arriving();
    long inFlight = budget.used();
    return arriving > MemoryBudget.SMALL_CALL_BYTES
        && 4 * arriving < inFlight
        && NetworkBuffers.haveNoRoomForUploads(inFlight);
  }

  private void refuseArriving(StatusRuntimeException failure) {
    memory.dropArriving();
    end(failure);
  }

  /**
   * Drops the stream with all that waits in it. A status cannot do that, since it queues behind
   * unread replies. gRPC resets a stream for the application only when its context times out.
   */
  private void reset() {
    requireNonNull(stream).cancel(new TimeoutException("The caller did not take its status"));
  }
}
