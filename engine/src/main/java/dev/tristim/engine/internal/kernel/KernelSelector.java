package dev.tristim.engine.internal.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.System.Logger.Level;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * Says which kernels to run. Vector code is about a hundred times slower until the JIT has compiled
 * it, so the scalar kernels serve until then, and a short run never pays for the compilation.
 */
public final class KernelSelector {
  /** About a second of scalar work, which is the order of what warming costs. */
  private static final long PIXELS_WORTH_WARMING = 30_000_000;

  private static final Duration GIVE_UP_AFTER = Duration.ofSeconds(60);
  private static final int CALLS_PER_CHECK = 100;

  private static final AtomicLong scalarPixels = new AtomicLong();
  private static final AtomicBoolean started = new AtomicBoolean();
  private static final CompletableFuture<Kernels> settled = new CompletableFuture<>();

  private KernelSelector() {}

  public static Kernels current() {
    return settled.getNow(Kernels.SCALAR);
  }

  /** Returns the kernels for the next pixels, and starts warming once that is worth its cost. */
  public static Kernels forPixels(int pixels) {
    if (!started.get() && scalarPixels.addAndGet(pixels) > PIXELS_WORTH_WARMING) {
      start();
    }
    return current();
  }

  /** Returns when the choice of kernels is final. */
  public static void warmUp() {
    start();
    settled.join();
  }

  private static void start() {
    if (started.compareAndSet(false, true)) {
      Thread.ofPlatform().daemon().name("tristim-warm-up").start(KernelSelector::settle);
    }
  }

  private static void settle() {
    try {
      VectorSupport.obstacle()
          .or(KernelSelector::compile)
          .ifPresentOrElse(
              reason ->
                  System.getLogger(KernelSelector.class.getName())
                      .log(Level.WARNING, "Using the scalar kernels, because " + reason),
              () -> settled.complete(VectorSupport.kernels()));
    } finally {
      settled.complete(Kernels.SCALAR);
    }
  }

  /**
   * Runs the vector kernels until they are compiled, or says which is not. Until then each vector
   * is an object, so the sure sign is that a kernel stops allocating.
   */
  private static Optional<String> compile() {
    InliningDirectives.add();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Kernels kernels = VectorSupport.kernels();
    Map<String, Consumer<Kernels>> cold = new Exercises(lane -> lane % 23 / 20.0 - 0.05).all();
    long start = System.nanoTime();
    while (!cold.isEmpty() && System.nanoTime() - start < GIVE_UP_AFTER.toNanos()) {
      cold.values()
          .removeIf(
              exercise -> {
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int call = 0; call < CALLS_PER_CHECK; call++) {
                  exercise.accept(kernels);
                }
                return threads.getCurrentThreadAllocatedBytes() == before;
              });
    }
    return cold.isEmpty()
        ? Optional.empty()
        : Optional.of("the JIT made no vector instructions for " + cold.keySet());
  }
}
