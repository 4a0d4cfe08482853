package dev.tristim.engine.internal.plan;

import dev.tristim.engine.internal.kernel.Kernels;
import dev.tristim.engine.internal.kernel.TableKernels;
import dev.tristim.engine.internal.stage.Pin;
import java.util.EnumSet;
import java.util.Set;

/**
 * The working memory of one call: up to a thousand pixels as planes, small enough to stay in cache.
 */
public final class Tile {

  public final float[] planes;

  /** The table cells of each pixel. */
  final int[] cells;

  /** False once it is known that the link pins none of the pixels. */
  final Set<Pin.Color> mayHavePinned = EnumSet.noneOf(Pin.Color.class);

  private final int capacity;
  private int pixels;

  Tile(int floats, int capacity) {
    this.capacity = capacity;
    cells = new int[TableKernels.CELLS];
    planes = new float[floats];
  }

  /** Returns the most pixels that the tile holds. */
  public int capacity() {
    return capacity;
  }

  /** Returns the room for pixels of up to eight channels that follows packed pixels of so many. */
  public int afterPacked(int channels) {
    return ProgramBuilder.PACKED + channels * capacity;
  }

  public void setPixels(int pixels) {
    this.pixels = pixels;
  }

  public int pixels() {
    return pixels;
  }

  /**
   * Returns the pixels rounded up to whole vectors. The lanes after the last pixel hold anything.
   */
  public int lanes() {
    return Kernels.lanesFor(pixels);
  }
}
