package dev.tristim.files.internal.jpx;

import java.util.List;

/** The code-blocks of one resolution that share their packets (B.6). */
final class Precinct {
  /** About what an instance takes, and what each of its code-blocks adds. */
  static final int BYTES = 640;

  static final int BLOCK_BYTES = 16;

  /** What orders the packets. The corner is on the reference grid. */
  record Place(int component, int resolution, long x, long y) {}

  /** The code-blocks that lie in one band, as cells of its partition. */
  record Share(Band band, Area cells, TagTree firstLayers, TagTree zeroPlanes) {
    Share(Band band, Area cells) {
      this(
          band,
          cells,
          new TagTree(cells.width(), cells.height()),
          new TagTree(cells.width(), cells.height()));
    }
  }

  private final Place place;
  private final List<Share> shares;

  /** The layer of the next packet. */
  int layer;

  Precinct(Place place, List<Share> shares) {
    this.place = place;
    this.shares = shares;
  }

  Place place() {
    return place;
  }

  List<Share> shares() {
    return shares;
  }
}
