package dev.tristim.engine;

import dev.tristim.engine.internal.kernel.KernelSelector;

/**
 * The kernels that this JVM runs.
 *
 * <p>Vector code is slow until the JIT has compiled it, so transforms start on scalar kernels,
 * which give the same bytes. After enough pixels the vector kernels are warmed in the background
 * and take over. They need the JVM flag {@code --add-modules jdk.incubator.vector}.
 */
public final class Engine {
  private Engine() {}

  /** Warms the vector kernels now, and returns when they are in use or known to be unavailable. */
  public static void warmUp() {
    KernelSelector.warmUp();
  }

  /** Returns the width of the vectors in use, or zero while the scalar kernels are. */
  public static int vectorBits() {
    return KernelSelector.current().vectorBits();
  }
}
