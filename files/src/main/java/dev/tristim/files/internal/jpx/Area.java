package dev.tristim.files.internal.jpx;

/** A rectangle of some grid, from its first column and row up to but without its last. */
record Area(int x0, int y0, int x1, int y1) {
  int width() {
    return x1 - x0;
  }

  int height() {
    return y1 - y0;
  }

  boolean isEmpty() {
    return x1 <= x0 || y1 <= y0;
  }

  /** Returns the samples of a coarser grid that lie in this area (B-12). */
  Area subsampled(int dx, int dy) {
    return new Area(
        Math.ceilDiv(x0, dx), Math.ceilDiv(y0, dy), Math.ceilDiv(x1, dx), Math.ceilDiv(y1, dy));
  }

  /** Returns the even (0) or odd (1) columns and rows, which make a band (B-15). */
  Area half(int oddX, int oddY) {
    return new Area(x0 - oddX, y0 - oddY, x1 - oddX, y1 - oddY).subsampled(2, 2);
  }

  /** Returns the cells that this area touches, of a partition into powers of two. */
  Area cells(int logWidth, int logHeight) {
    return isEmpty()
        ? new Area(0, 0, 0, 0)
        : new Area(
            x0 >> logWidth,
            y0 >> logHeight,
            ((x1 - 1) >> logWidth) + 1,
            ((y1 - 1) >> logHeight) + 1);
  }

  /** Returns the part of this area that lies in one cell of such a partition. */
  Area inCell(int column, int row, int logWidth, int logHeight) {
    return new Area(
        Math.max(x0, column << logWidth),
        Math.max(y0, row << logHeight),
        Math.min(x1, (column + 1) << logWidth),
        Math.min(y1, (row + 1) << logHeight));
  }
}
