package dev.tristim.engine.internal.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/**
 * Runs vector kernels until they are compiled. Until then each vector is an object, so the sure
 * sign is that a kernel stops allocating.
 */
final class Warming {
  private static final int CALLS_PER_CHECK = 100;
  private static final int FAMILIES = 6;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Warming() {}

  /**
   * Returns the kernels, with its scalar twin for each family that the JIT cannot compile on this
   * processor.
   */
  static Kernels compile(Kernels vector, Duration patience, Consumer<String> warn) {
    Map<String, Consumer<Kernels>> cold = new Exercises(lane -> lane % 23 / 20.0 - 0.05).all();
    long lastProgress = System.nanoTime();
    while (!cold.isEmpty() && System.nanoTime() - lastProgress < patience.toNanos()) {
      if (cold.values().removeIf(exercise -> !allocates(exercise, vector))) {
        lastProgress = System.nanoTime();
      }
    }
    if (cold.isEmpty()) {
      return vector;
    }
    warn.accept(
        "Using some scalar kernels, because the JIT made no vector instructions for "
            + cold.keySet());
    return mix(vector, family -> isCompiled(mix(vector, other -> other == family), cold.values()));
  }

  private static boolean isCompiled(Kernels kernels, Collection<Consumer<Kernels>> exercises) {
    // The first calls load classes and resolve call sites, which allocates.
    exercises.forEach(exercise -> allocates(exercise, kernels));
    return exercises.stream().noneMatch(exercise -> allocates(exercise, kernels));
  }

  private static boolean allocates(Consumer<Kernels> exercise, Kernels kernels) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    for (int call = 0; call < CALLS_PER_CHECK; call++) {
      exercise.accept(kernels);
    }
    return THREADS.getCurrentThreadAllocatedBytes() != before;
  }

  private static Kernels mix(Kernels vector, IntPredicate keepsFamily) {
    Kernels[] from = new Kernels[FAMILIES];
    Arrays.setAll(from, family -> keepsFamily.test(family) ? vector : Kernels.SCALAR);
    return new Kernels(
        Arrays.stream(from).mapToInt(Kernels::vectorBits).min().orElseThrow(),
        from[0].samples(),
        from[1].arithmetic(),
        from[2].formulas(),
        from[3].curves(),
        from[4].lookups(),
        from[5].tables());
  }
}
