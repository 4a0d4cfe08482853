package dev.tristim.files.internal.jpx;

/** Chooses the context of each decision from the state of a coefficient's neighbours (D.3). */
final class Contexts {
  // A coefficient's flags. First, which neighbours are significant.
  static final int NORTH = 1;
  static final int SOUTH = 2;
  static final int WEST = 4;
  static final int EAST = 8;
  static final int NORTH_WEST = 16;
  static final int NORTH_EAST = 32;
  static final int SOUTH_WEST = 64;
  static final int SOUTH_EAST = 128;
  static final int NEIGHBORS = 255;

  /** Moves the flag of one of the four nearest neighbours to the flag that it is negative. */
  static final int NEGATIVE_SHIFT = 8;

  static final int SIGNIFICANT = 1 << 12;
  static final int REFINED = 1 << 13;
  static final int VISITED = 1 << 14;

  static final int RUN = 17;
  static final int UNIFORM = 18;
  static final int COUNT = 19;
  private static final int FIRST_SIGN = 9;
  private static final int FIRST_REFINEMENT = 14;

  private static final byte[] SIGNIFICANCE = new byte[4 << 8];
  private static final byte[] SIGN = new byte[1 << 8];

  static {
    for (int i = 0; i < SIGNIFICANCE.length; i++) {
      int across = Integer.bitCount(i & (WEST | EAST));
      int down = Integer.bitCount(i & (NORTH | SOUTH));
      int diagonal = Integer.bitCount(i & NEIGHBORS) - across - down;
      SIGNIFICANCE[i] =
          (byte)
              switch (i >> 8) {
                case Band.HL -> ofEdges(down, across, diagonal);
                case Band.HH -> ofCorners(across + down, diagonal);
                default -> ofEdges(across, down, diagonal);
              };
    }
    // Tables D.2 and D.3.
    for (int i = 0; i < SIGN.length; i++) {
      int across = Integer.signum(signOf(i, WEST) + signOf(i, EAST));
      int down = Integer.signum(signOf(i, NORTH) + signOf(i, SOUTH));
      int leaning = 3 * across + down;
      SIGN[i] = (byte) (2 * (FIRST_SIGN + Math.abs(leaning)) + (leaning < 0 ? 1 : 0));
    }
  }

  private Contexts() {}

  static int significance(int orientation, int flags) {
    return SIGNIFICANCE[orientation << 8 | (flags & NEIGHBORS)];
  }

  /** Returns twice the context of a sign, plus 1 if the decision is to be inverted. */
  static int sign(int flags) {
    return SIGN[(flags & 15) | (flags >> 4 & 0xf0)];
  }

  /** Table D.4. */
  static int refinement(int flags) {
    return FIRST_REFINEMENT + ((flags & REFINED) != 0 ? 2 : Math.min(1, flags & NEIGHBORS));
  }

  /** Table D.1, for the bands that are smooth in some direction. */
  private static int ofEdges(int along, int athwart, int diagonal) {
    return switch (along) {
      case 2 -> 8;
      case 1 -> athwart > 0 ? 7 : 5 + Math.min(diagonal, 1);
      default -> athwart > 0 ? 2 + athwart : Math.min(diagonal, 2);
    };
  }

  private static int ofCorners(int nearest, int diagonal) {
    return Math.min(8, 3 * diagonal + Math.min(nearest, diagonal < 2 ? 2 : 1));
  }

  private static int signOf(int index, int neighbor) {
    return (index & neighbor) == 0 ? 0 : (index & (neighbor << 4)) == 0 ? 1 : -1;
  }
}
