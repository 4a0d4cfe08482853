package dev.tristim.engine.internal.plan;

import dev.tristim.engine.internal.kernel.Kernels;

/**
 * The working memory of one call: a few hundred pixels as planes, small enough to stay in cache.
 */
public final class Tile {
  public static final int PIXELS = 256;

  /** The distance between planes. Not a power of two, so that planes use different cache sets. */
  static final int PLANE_STRIDE = PIXELS + Kernels.LANE_MULTIPLE;

  public final float[] planes;

  /** The table cells of each pixel. */
  final int[] cells = new int[3 * PIXELS];

  private int pixels;

  Tile(int floats) {
    planes = new float[floats];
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
