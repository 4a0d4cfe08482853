package dev.tristim.server.internal.rpc;

import com.google.protobuf.InvalidProtocolBufferException;
import dev.tristim.server.internal.contract.Failures;
import io.grpc.Context;
import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.ForwardingServerCallListener.SimpleForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerInterceptors;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Ends each call that throws with a status of the contract, and counts the calls that are open. */
public final class CallGuard implements ServerInterceptor {
  private static final Logger LOG = LoggerFactory.getLogger(CallGuard.class);

  private final AtomicInteger openCalls = new AtomicInteger();

  /** Guards a service. Its requests are parsed inside the guard, so that bad bytes fail clearly. */
  public ServerServiceDefinition guard(ServerServiceDefinition service) {
    return ServerInterceptors.intercept(
        ServerInterceptors.useMarshalledMessages(service, new Unparsed()), this);
  }

  /** Returns whether no guarded call is open. */
  public boolean isIdle() {
    return openCalls.get() == 0;
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    GuardedCall<Q, R> guarded = new GuardedCall<>(call);
    ServerCall.Listener<Q> listener = next.startCall(guarded, headers);
    openCalls.incrementAndGet();
    return new SimpleForwardingServerCallListener<>(listener) {
      @Override
      public void onMessage(Q request) {
        guarded.run(() -> listener.onMessage(request));
      }

      @Override
      public void onHalfClose() {
        guarded.run(listener::onHalfClose);
      }

      @Override
      public void onReady() {
        guarded.run(listener::onReady);
      }

      @Override
      public void onCancel() {
        openCalls.decrementAndGet();
        listener.onCancel();
      }

      @Override
      public void onComplete() {
        openCalls.decrementAndGet();
        listener.onComplete();
      }
    };
  }

  /** Passes messages through. gRPC's own useInputStreamMessages would copy each reply twice. */
  private static final class Unparsed implements MethodDescriptor.Marshaller<InputStream> {
    @Override
    public InputStream stream(InputStream message) {
      return message;
    }

    @Override
    public InputStream parse(InputStream message) {
      return message;
    }
  }

  private static final class GuardedCall<Q, R> extends SimpleForwardingServerCall<Q, R> {
    private boolean closed;

    GuardedCall(ServerCall<Q, R> call) {
      super(call);
    }

    /** The service itself closes only with OK; gRPC objects to a unary call without one request. */
    @Override
    public void close(Status status, Metadata trailers) {
      if (status.isOk()) {
        closed = true;
        super.close(status, trailers);
      } else {
        fail(Failures.invalidField("request", "must be sent exactly once"));
      }
    }

    /** Runs a callback, unless it was already on its way when the call failed. */
    void run(Runnable callback) {
      if (closed) {
        return;
      }
      try {
        callback.run();
      } catch (RuntimeException | Error e) {
        fail(explain(e));
      }
    }

    private void fail(StatusRuntimeException failure) {
      if (!closed) {
        closed = true;
        Metadata trailers = failure.getTrailers();
        super.close(failure.getStatus(), trailers == null ? new Metadata() : trailers);
      }
    }

    private StatusRuntimeException explain(Throwable thrown) {
      if (thrown.getCause() instanceof InvalidProtocolBufferException malformed) {
        return Failures.invalidField("request", "is malformed: " + malformed.getMessage());
      }
      if (thrown instanceof StatusRuntimeException failure
          && (failure.getTrailers() != null || Context.current().isCancelled())) {
        return failure;
      }
      LOG.error("{} failed", getMethodDescriptor().getFullMethodName(), thrown);
      return thrown instanceof OutOfMemoryError
          ? Failures.overloaded("The server is out of memory")
          : Failures.internal();
    }
  }
}
