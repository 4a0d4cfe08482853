package dev.tristim.engine.internal.plan;

import dev.tristim.engine.internal.kernel.Kernels;
import java.util.List;

/** Ops to run in order on each tile. */
public final class Program {
  private final Op[] ops;
  private final int tileFloats;
  private final int tilePixels;
  private final long retainedBytes;

  Program(List<Op> ops, int tileFloats, int tilePixels, long retainedBytes) {
    this.ops = ops.toArray(Op[]::new);
    this.tileFloats = tileFloats;
    this.tilePixels = tilePixels;
    this.retainedBytes = retainedBytes + 64L * ops.size();
  }

  public Tile newTile() {
    return new Tile(tileFloats, tilePixels);
  }

  public void run(Kernels kernels, Tile tile) {
    for (Op op : ops) {
      op.run(kernels, tile);
    }
  }

  /** Returns about how much heap the program holds beyond its stages. */
  public long retainedBytes() {
    return retainedBytes;
  }
}
