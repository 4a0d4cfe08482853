package dev.tristim.files.internal.jpx;

import dev.tristim.files.image.ImageException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The SIZ marker segment: where the image, its tiles and its components lie (A.5.1).
 *
 * @param firstTile the first tile, before it is cut to the image
 */
record Grid(Area image, Area firstTile, List<Component> components) {
  /** A PDF colour space has up to 32 colourants, and an image may add opacity to them. */
  private static final int MOST_COMPONENTS = 64;

  private static final int LARGEST_COORDINATE = (1 << 30) - 1;
  private static final int MOST_TILES = 65_535;
  private static final int HIGH_THROUGHPUT = 0x4000;
  private static final int PART_2 = 0x8000;

  /** The bits of Rsiz for extensions of Part 2 without which the samples would be wrong. */
  private static final int EXTENSIONS = 0x0fff;

  /** A component's bits, and its step on the grid. Signed samples are shifted like the others. */
  record Component(int depth, int dx, int dy) {}

  static Grid read(ByteBuffer siz) throws ImageException {
    int capabilities = siz.getChar();
    if ((capabilities & HIGH_THROUGHPUT) != 0) {
      throw Faults.unsupported("high-throughput coding (HTJ2K)");
    }
    if ((capabilities & PART_2) != 0 && (capabilities & EXTENSIONS) != 0) {
      throw Faults.unsupported("extensions of Part 2");
    }
    int x1 = coordinate(siz);
    int y1 = coordinate(siz);
    Area image = new Area(coordinate(siz), coordinate(siz), x1, y1);
    long width = Integer.toUnsignedLong(siz.getInt());
    long height = Integer.toUnsignedLong(siz.getInt());
    int left = coordinate(siz);
    int top = coordinate(siz);
    Area tile =
        new Area(left, top, (int) Math.min(left + width, x1), (int) Math.min(top + height, y1));
    Faults.require(!image.isEmpty(), "it has no pixels");
    Faults.require(
        left <= image.x0() && top <= image.y0() && tile.x1() > image.x0() && tile.y1() > image.y0(),
        "its first tile lies outside it");
    int count = siz.getChar();
    Faults.require(count > 0, "it has no components");
    if (count > MOST_COMPONENTS) {
      throw Faults.unsupported("more than " + MOST_COMPONENTS + " components");
    }
    List<Component> components = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      Component component = new Component(depth(siz.get()), siz.get() & 0xff, siz.get() & 0xff);
      Faults.require(component.dx > 0 && component.dy > 0, "a component has a step of 0");
      Faults.require(
          !image.subsampled(component.dx, component.dy).isEmpty(), "a component has no samples");
      components.add(component);
    }
    Grid grid = new Grid(image, tile, components);
    Faults.require(
        (long) grid.tilesAcross() * grid.tilesDown() <= MOST_TILES,
        "it has more than 65,535 tiles");
    return grid;
  }

  /** Returns the bits that a depth field states, for a component or a column of a palette. */
  static int depth(byte field) throws ImageException {
    int depth = (field & 0x7f) + 1;
    if (depth > 16) {
      throw Faults.unsupported("samples of " + depth + " bits");
    }
    return depth;
  }

  private static int coordinate(ByteBuffer siz) throws ImageException {
    int value = siz.getInt();
    if (value < 0 || value > LARGEST_COORDINATE) {
      throw Faults.unsupported("a grid of more than 2^30 points across");
    }
    return value;
  }

  /** Returns the step of the pixels on the grid, which is above 1 if all components share one. */
  int pixelWidth() {
    return components.stream().mapToInt(Component::dx).reduce(0, Grid::commonDivisor);
  }

  int pixelHeight() {
    return components.stream().mapToInt(Component::dy).reduce(0, Grid::commonDivisor);
  }

  Area pixels() {
    return image.subsampled(pixelWidth(), pixelHeight());
  }

  private static int commonDivisor(int a, int b) {
    return b == 0 ? a : commonDivisor(b, a % b);
  }

  int tilesAcross() {
    return Math.ceilDiv(image.x1() - firstTile.x0(), firstTile.width());
  }

  int tilesDown() {
    return Math.ceilDiv(image.y1() - firstTile.y0(), firstTile.height());
  }

  Area tile(int index) {
    int x = firstTile.x0() + index % tilesAcross() * firstTile.width();
    int y = firstTile.y0() + index / tilesAcross() * firstTile.height();
    return new Area(
        Math.max(x, image.x0()),
        Math.max(y, image.y0()),
        Math.min(x + firstTile.width(), image.x1()),
        Math.min(y + firstTile.height(), image.y1()));
  }

  /** Returns an area of the grid in the samples of a component. */
  Area samples(Area area, int component) {
    return area.subsampled(components.get(component).dx, components.get(component).dy);
  }
}
