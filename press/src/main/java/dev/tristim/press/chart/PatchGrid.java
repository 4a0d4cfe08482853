package dev.tristim.press.chart;

/** Where patches stand in a page's image, in pixels. A row is one strip for an instrument. */
record PatchGrid(int width, int height, int side) {
  static final int PER_INCH = 300;

  /** Few printers reach the edge, and an image that does would be shrunk to fit. */
  private static final double MARGIN_MM = 6;

  /** The row's number, and then bare paper for an instrument to start on. */
  static final int LEFT = pixels(19);

  static final int RIGHT = pixels(10);
  static final int TOP = pixels(14);

  /** The bar between two patches of a row. */
  static final int BAR = pixels(1);

  static PatchGrid of(TargetOptions options) {
    return new PatchGrid(
        pixels(options.page().width() - 2 * MARGIN_MM),
        pixels(options.page().height() - 2 * MARGIN_MM),
        pixels(options.side()));
  }

  static int pixels(double millimetres) {
    return (int) Math.round(millimetres * PER_INCH / 25.4);
  }

  int columns() {
    return (width - LEFT - RIGHT - BAR) / (side + BAR);
  }

  int rows() {
    return (height - TOP) / side;
  }

  int perPage() {
    return columns() * rows();
  }

  int x(int column) {
    return LEFT + BAR + column * (side + BAR);
  }

  int y(int row) {
    return TOP + row * side;
  }

  /** Returns a name such as C12. Rows are counted on from page to page, so each is unique. */
  String name(int patch) {
    return letters(patch % columns()) + (patch / columns() + 1);
  }

  static String letters(int column) {
    return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
  }
}
