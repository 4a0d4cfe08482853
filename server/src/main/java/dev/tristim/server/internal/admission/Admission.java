package dev.tristim.server.internal.admission;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.tristim.server.internal.contract.Failures;
import dev.tristim.server.internal.contract.Overload;
import dev.tristim.server.internal.contract.ServerLimits;
import dev.tristim.server.internal.metrics.Metrics;
import dev.tristim.server.internal.metrics.Reading;
import dev.tristim.server.internal.work.Workers;
import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerStreamTracer;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.netty.NettyServerBuilder;
import io.netty.channel.AdaptiveRecvByteBufAllocator;
import io.netty.channel.ChannelOption;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets a call in, or sheds it. This happens on the event loop, where health checks are answered
 * too, so neither needs a thread that a full server might lack.
 */
public final class Admission implements ServerInterceptor, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Admission.class);

  private static final int WATCH_MILLIS = 250;
  private static final int LEAST_CALLS_PER_CONNECTION = 256;

  /** A connection's turn on its event loop, in reads of 64 KiB. A refusal waits for its end. */
  private static final int READS_PER_TURN = 8;

  private final ServerLimits limits;
  private final MemoryBudget budget;
  private final Workers workers;
  private final Metrics metrics;
  private final Semaphore places;
  private final CallThreads threads;
  private final SpareArrays spares = new SpareArrays();
  private final Set<OpenCall> calls = ConcurrentHashMap.newKeySet();
  private final ScheduledExecutorService watchdog =
      Executors.newSingleThreadScheduledExecutor(
          Thread.ofPlatform().name("tristim-watchdog").daemon().factory());

  /** Tiny frames can pin buffers far larger than the bytes that the budget counts. */
  private volatile boolean buffersAreFull;

  @SuppressWarnings("FutureReturnValueIgnored") // The task logs its own failures.
  public Admission(ServerLimits limits, MemoryBudget budget, Workers workers, Metrics metrics) {
    this.limits = limits;
    this.budget = budget;
    this.workers = workers;
    this.metrics = metrics;
    int streams = (int) limits.streams().maximum();
    places = new Semaphore(streams);
    threads = new CallThreads(streams);
    metrics.watch(Reading.STREAMS, calls::size);
    metrics.watch(Reading.STREAMS_LIMIT, () -> streams);
    metrics.watch(Reading.IN_FLIGHT_BYTES, budget::used);
    metrics.watch(Reading.IN_FLIGHT_LIMIT_BYTES, limits.bytesInFlight()::maximum);
    metrics.watch(Reading.DIRECT_MEMORY_BYTES, NetworkBuffers::used);
    watchdog.scheduleWithFixedDelay(this::watch, WATCH_MILLIS, WATCH_MILLIS, MILLISECONDS);
  }

  /** Takes charge of every call of a transport. No other interceptor may be added after this. */
  public void configure(NettyServerBuilder transport) {
    transport
        .directExecutor()
        .callExecutor(this::admit)
        .intercept(this)
        .addStreamTracerFactory(
            new ServerStreamTracer.Factory() {
              @Override
              public ServerStreamTracer newServerStreamTracer(String method, Metadata headers) {
                return new OpenCall(budget, spares, limits.requestBytes(), Admission.this::forget);
              }
            })
        // OpenCall enforces the limit: gRPC's own refusal would not name it.
        .maxInboundMessageSize(Integer.MAX_VALUE)
        .flowControlWindow(CallMemory.WINDOW_BYTES)
        // Above max_streams, or a client would queue its health checks behind its other calls.
        .maxConcurrentCallsPerConnection(
            Math.max(LEAST_CALLS_PER_CONNECTION, 2 * (int) limits.streams().maximum()))
        .maxConnectionIdle(limits.idleTimeout().toMillis(), MILLISECONDS)
        .withChildOption(ChannelOption.ALLOCATOR, NetworkBuffers.ALLOCATOR)
        .withChildOption(
            ChannelOption.RECVBUF_ALLOCATOR,
            new AdaptiveRecvByteBufAllocator().maxMessagesPerRead(READS_PER_TURN));
  }

  /** Returns whether no call is open but those for health. */
  public boolean isIdle() {
    return calls.isEmpty();
  }

  /** Returns where the call is to run, or null to leave it on the event loop. */
  private <Q, R> @Nullable Executor admit(ServerCall<Q, R> call, Metadata headers) {
    if (HealthGrpc.SERVICE_NAME.equals(call.getMethodDescriptor().getServiceName())) {
      return null;
    }
    OpenCall open = OpenCall.current();
    PacedCall<Q, R> paced = new PacedCall<>(call, open);
    open.admit(paced);
    Overload overload = tryEnter(open, call);
    if (overload != null) {
      metrics.shed(overload);
      open.end(Failures.overloaded(overload));
      return null;
    }
    paced.start();
    return threads;
  }

  private @Nullable Overload tryEnter(OpenCall open, ServerCall<?, ?> call) {
    if (buffersAreFull) {
      return Overload.DIRECT_MEMORY;
    }
    if (workers.areSwamped()) {
      return Overload.QUEUE;
    }
    // The streams that are under way come first.
    boolean isStream = !call.getMethodDescriptor().getType().clientSendsOneMessage();
    if ((isStream && budget.isTight()) || !open.memory.tryOpen()) {
      return Overload.MAX_BYTES_IN_FLIGHT;
    }
    if (!places.tryAcquire()) {
      open.memory.close();
      return Overload.MAX_STREAMS;
    }
    calls.add(open);
    return null;
  }

  private void forget(OpenCall open) {
    if (calls.remove(open)) {
      places.release();
    }
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    OpenCall open = OpenCall.current();
    @SuppressWarnings("unchecked") // It wraps this very call.
    PacedCall<Q, R> paced = (PacedCall<Q, R>) open.paced();
    if (paced == null) {
      return next.startCall(call, headers);
    }
    Context work = open.startWork();
    return open.hasEnded()
        ? new ServerCall.Listener<>() {}
        : paced.watch(Contexts.interceptCall(work, paced, headers, next));
  }

  private void watch() {
    try {
      workers.sampleSaturation();
      buffersAreFull = NetworkBuffers.areFull();
      // A full server does not wait long for callers who hold memory and do nothing.
      boolean full = buffersAreFull || budget.isTight();
      Duration brief = limits.idleTimeout().dividedBy(10);
      for (OpenCall call : calls) {
        call.endIfIdle(full && call.memory.isWorthReclaiming() ? brief : limits.idleTimeout());
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      LOG.error("Could not look for idle calls", e);
    }
  }

  @Override
  public void close() {
    watchdog.shutdownNow();
    threads.close();
  }
}
