package dev.tristim.engine.internal.plan;

import dev.tristim.engine.internal.kernel.Kernels;

/** One step of a program. */
public interface Op {
  void run(Kernels kernels, Tile tile);
}
