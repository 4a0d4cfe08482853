package dev.tristim.files.internal.jpx;

import java.io.IOException;

/** Codes a number for each code-block of a precinct, as a tree of minima (B.10.2). */
final class TagTree {
  /** What {@link #levelNotBelow} returns for a number below the threshold. */
  static final int BELOW = -1;

  private final int width;

  /** By level, from the leaves: twice the least that a node may be, plus 1 once it is that. */
  private final int[][] nodes;

  TagTree(int width, int height) {
    this.width = width;
    nodes = new int[33 - Integer.numberOfLeadingZeros(Math.max(width, height) - 1)][];
    for (int level = 0; level < nodes.length; level++) {
      nodes[level] = new int[(((width - 1) >> level) + 1) * (((height - 1) >> level) + 1)];
    }
  }

  /** Returns the highest level whose node over a leaf reaches a threshold, or {@link #BELOW}. */
  int levelNotBelow(int threshold, int x, int y, HeaderBits in) throws IOException {
    int least = 0;
    for (int level = nodes.length - 1; level >= 0; level--) {
      int at = (y >> level) * (((width - 1) >> level) + 1) + (x >> level);
      int node = Math.max(nodes[level][at], 2 * least);
      while ((node & 1) == 0 && node < 2 * threshold) {
        node += 2 - in.bit();
      }
      nodes[level][at] = node;
      least = node >> 1;
      if (least >= threshold) {
        return level;
      }
    }
    return BELOW;
  }

  /** Returns a leaf's number, or the limit if it is no less. */
  int value(int limit, int x, int y, HeaderBits in) throws IOException {
    return levelNotBelow(limit, x, y, in) == BELOW ? nodes[0][y * width + x] >> 1 : limit;
  }
}
