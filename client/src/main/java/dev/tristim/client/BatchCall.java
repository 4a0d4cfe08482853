package dev.tristim.client;

import dev.tristim.v1.TransformStreamRequest;
import dev.tristim.v1.TransformStreamResponse;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One TransformStream call, driven by its owner's thread. gRPC's callbacks are queued, and run
 * whenever the owner sends or waits. So replies are read while sending is blocked, which rules out
 * a deadlock with the server, and nothing here needs a lock.
 */
final class BatchCall {
  /** How much may wait for the socket before sending blocks. */
  private static final int SEND_BUFFER_BYTES = 1 << 20;

  /** Replies that the transport may take off the wire ahead of the owner. */
  private static final int READ_AHEAD = 4;

  private final BlockingQueue<Runnable> callbacks = new LinkedBlockingQueue<>();
  private final Queue<Consumer<TransformStreamResponse>> unanswered = new ArrayDeque<>();
  private final ClientCall<TransformStreamRequest, TransformStreamResponse> call;
  private final Replies replies = new Replies();
  private final Duration replyTimeout;
  private @Nullable StatusRuntimeException failure;
  private volatile boolean closed;

  BatchCall(Channel channel, CallOptions options, Duration replyTimeout) {
    this.replyTimeout = replyTimeout;
    call =
        channel.newCall(
            replies.method(),
            options.withExecutor(this::enqueue).withOnReadyThreshold(SEND_BUFFER_BYTES));
    call.start(new Listener(), new Metadata());
    call.request(READ_AHEAD);
  }

  /** Sends a request once flow control allows. Its reply is handled during a later send or wait. */
  void send(TransformStreamRequest request, Consumer<TransformStreamResponse> onReply) {
    runQueued();
    await(() -> failure == null && call.isReady());
    unanswered.add(onReply);
    call.sendMessage(request);
  }

  /** Handles replies until the condition holds, or throws why it never will. */
  void await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      if (failure != null) {
        // A new exception has the caller's stack, and cannot end up suppressing itself.
        throw failure.getStatus().asRuntimeException(failure.getTrailers());
      }
      try {
        Runnable callback = callbacks.poll(replyTimeout.toNanos(), TimeUnit.NANOSECONDS);
        if (callback == null) {
          abort(
              Status.DEADLINE_EXCEEDED.withDescription(
                  "No reply came within " + replyTimeout.toMillis() + " ms"));
        } else {
          callback.run();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        abort(Status.CANCELLED.withDescription("The thread was interrupted").withCause(e));
      }
    }
  }

  /** Handles the replies that have come, and says whether the call is over. */
  boolean hasEnded() {
    runQueued();
    return failure != null;
  }

  /** Ends the call without waiting, and cancels whatever is unanswered. */
  void close() {
    if (closed) {
      return;
    }
    if (failure == null && unanswered.isEmpty()) {
      call.halfClose();
    } else {
      call.cancel("The stream was closed", null);
    }
    closed = true;
    runQueued();
  }

  private void abort(Status status) {
    failure = status.asRuntimeException();
    call.cancel(status.getDescription(), status.getCause());
  }

  private void enqueue(Runnable callback) {
    callbacks.add(callback);
    // Nobody waits on a closed call, yet its last callbacks must run to release their buffers.
    if (closed) {
      runQueued();
    }
  }

  private void runQueued() {
    for (Runnable callback = callbacks.poll(); callback != null; callback = callbacks.poll()) {
      callback.run();
    }
  }

  private final class Listener extends ClientCall.Listener<TransformStreamResponse> {
    @Override
    public void onMessage(TransformStreamResponse reply) {
      if (closed || failure != null) {
        return;
      }
      try {
        unanswered.remove().accept(reply);
        replies.release(reply);
        call.request(1);
      } catch (RuntimeException e) {
        abort(Status.INTERNAL.withDescription("A reply does not fit its request").withCause(e));
      }
    }

    @Override
    public void onClose(Status status, Metadata trailers) {
      if (closed || failure != null) {
        return;
      }
      Status cause =
          status.isOk() ? Status.INTERNAL.withDescription("The server ended the stream") : status;
      failure = cause.asRuntimeException(trailers);
    }
  }
}
