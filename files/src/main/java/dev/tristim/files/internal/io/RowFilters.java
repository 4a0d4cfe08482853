package dev.tristim.files.internal.io;

/** The filters of a PNG's rows (PNG 9), which PDF has too. */
public final class RowFilters {
  private RowFilters() {}

  /**
   * Undoes a row's filter in place, and returns whether it is a known one.
   *
   * @param step the bytes of a pixel, rounded up
   */
  public static boolean undo(int filter, byte[] row, byte[] above, int step) {
    switch (filter) {
      case 1 -> addLeft(row, step);
      case 2 -> addAbove(row, above, row.length);
      case 3 -> addAverage(row, above, step);
      case 4 -> addPaeth(row, above, step);
      default -> {
        return filter == 0;
      }
    }
    return true;
  }

  private static void addLeft(byte[] row, int step) {
    for (int i = step; i < row.length; i++) {
      row[i] += row[i - step];
    }
  }

  private static void addAbove(byte[] row, byte[] above, int count) {
    for (int i = 0; i < count; i++) {
      row[i] += above[i];
    }
  }

  private static void addAverage(byte[] row, byte[] above, int step) {
    for (int i = 0; i < row.length; i++) {
      row[i] += (byte) (((i < step ? 0 : row[i - step] & 0xFF) + (above[i] & 0xFF)) >> 1);
    }
  }

  private static void addPaeth(byte[] row, byte[] above, int step) {
    addAbove(row, above, step);
    for (int i = step; i < row.length; i++) {
      row[i] += (byte) paeth(row[i - step] & 0xFF, above[i] & 0xFF, above[i - step] & 0xFF);
    }
  }

  /** Returns whichever neighbour Paeth's filter predicts a byte from (PNG 9.4). */
  public static int paeth(int left, int up, int corner) {
    // The same choice as by the three distances, in a form that needs no branch.
    int threshold = 3 * corner - left - up;
    int low = Math.min(left, up);
    int high = Math.max(left, up);
    int unlessHigh = high <= threshold ? low : corner;
    return threshold <= low ? high : unlessHigh;
  }
}
