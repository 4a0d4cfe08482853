package dev.tristim.files.internal.pdf.shading;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Converted colours at even steps over a line or a square, as few as interpolate well. It is
 * refined until every other node would do, and then thinned.
 */
final class Table {
  /** The colours to convert, for u and v from 0 to 1. */
  interface Field {
    float[] at(double u, double v);
  }

  /** A place between the nodes that must come out right too. */
  record Check(double u, double v) {
    /** Returns places that are evenly spread, yet in step with no table: the R2 sequence. */
    static List<Check> scattered(int count) {
      return IntStream.rangeClosed(1, count)
          .mapToObj(i -> new Check(i * 0.7548776662 % 1, i * 0.5698402910 % 1))
          .toList();
    }
  }

  /** The most cells in one direction, at which an edge is as good as hard. */
  static final int LONGEST = 4096;

  private final Field field;
  private final List<Check> checks;
  private final double tolerance;
  private final int mostCells;
  private int columns;
  private int rows;
  private int components;

  /** The nodes row by row, and while it is fitted the checks after them. */
  private float[] values = {};

  private double error;

  /**
   * Creates a table that is yet to be fitted.
   *
   * @param columns the cells along u to start with, a power of two above 1
   * @param rows likewise along v, or 0 for a line
   */
  Table(Field field, int columns, int rows, List<Check> checks, double tolerance, int mostCells) {
    this.field = field;
    this.columns = columns;
    this.rows = rows;
    this.checks = checks;
    this.tolerance = tolerance;
    this.mostCells = mostCells;
  }

  /** Fits tables side by side, since each conversion may be a call to a server. */
  static void fit(List<Table> tables, Conversion conversion) {
    int components = conversion.components();
    for (List<Table> open = tables; !open.isEmpty(); ) {
      float[] results = conversion.convert(Colors.join(open.stream().map(Table::colors).toList()));
      List<Table> finer = new ArrayList<>();
      int at = 0;
      for (Table table : open) {
        int length = (table.nodes() + table.checks.size()) * components;
        table.components = components;
        table.values = Arrays.copyOfRange(results, at, at + length);
        at += length;
        if (table.refine()) {
          finer.add(table);
        }
      }
      open = finer;
    }
  }

  int columns() {
    return columns;
  }

  int rows() {
    return rows;
  }

  float[] values() {
    return values;
  }

  float[] node(int column, int row) {
    return Colors.at(values, row * (columns + 1) + column, components);
  }

  /**
   * Returns an estimate of the largest error, which is over the tolerance if it ran out of cells.
   */
  double error() {
    return error;
  }

  private int nodes() {
    return (columns + 1) * (rows + 1);
  }

  /** Returns the colours of the field at the nodes and the checks. */
  float[] colors() {
    float[] first = field.at(0, 0);
    FloatBuffer all = FloatBuffer.allocate((nodes() + checks.size()) * first.length);
    for (int row = 0; row <= rows; row++) {
      for (int column = 0; column <= columns; column++) {
        all.put(field.at((double) column / columns, (double) row / Math.max(1, rows)));
      }
    }
    checks.forEach(check -> all.put(field.at(check.u(), check.v())));
    return all.array();
  }

  /** Either asks for more nodes, or finishes. */
  private boolean refine() {
    double halved = errorWith(2, 2, checks);
    boolean fits = halved <= tolerance;
    if (!fits && grow()) {
      return true;
    }
    error = fits ? tolerance : Math.max(halved / 2, errorWith(1, 1, checks));
    List<Check> held = fits ? checks : List.of();
    int across = fits ? 2 : 1;
    int down = across;
    while (across < columns && errorWith(2 * across, down, held) <= tolerance) {
      across *= 2;
    }
    while (down < rows && errorWith(across, 2 * down, held) <= tolerance) {
      down *= 2;
    }
    thin(across, down);
    return false;
  }

  /** Doubles the cells in the directions that need it, if there is room. */
  private boolean grow() {
    long room = mostCells / ((long) columns * Math.max(1, rows));
    double alongU = columns == LONGEST ? 0 : errorWith(2, 1, List.of());
    double alongV = rows == LONGEST ? 0 : errorWith(1, 2, List.of());
    boolean hidden = Math.max(alongU, alongV) <= tolerance / 2;
    if (room < 2 || (hidden && Math.max(columns, rows) == LONGEST)) {
      return false;
    }
    if (room >= 4 && Math.min(alongU, alongV) > tolerance / 2) {
      columns *= 2;
      rows *= 2;
    } else if (rows == 0 || (hidden ? columns <= rows : alongU >= alongV)) {
      columns *= 2;
    } else {
      rows *= 2;
    }
    return true;
  }

  /**
   * Returns how far a table of only every so many nodes would be from the others and the checks.
   */
  private double errorWith(int across, int down, List<Check> allOrNone) {
    double largest = 0;
    int index = 0;
    for (int row = 0; row <= rows; row++) {
      for (int column = 0; column <= columns; column++) {
        largest = Math.max(largest, errorAt(column, row, index++, across, down));
      }
    }
    for (Check check : allOrNone) {
      largest =
          Math.max(largest, errorAt(check.u() * columns, check.v() * rows, index++, across, down));
    }
    return largest;
  }

  private double errorAt(double column, double row, int index, int across, int down) {
    int left = Math.min((int) column / across * across, columns - across);
    int top = Math.max(0, Math.min((int) row / down * down, rows - down));
    double u = (column - left) / across;
    double v = (row - top) / down;
    int first = (top * (columns + 1) + left) * components;
    int right = across * components;
    int below = rows == 0 ? 0 : down * (columns + 1) * components;
    double largest = 0;
    for (int i = 0, at = first; i < components; i++, at++) {
      double mixed =
          (values[at] * (1 - u) + values[at + right] * u) * (1 - v)
              + (values[at + below] * (1 - u) + values[at + below + right] * u) * v;
      largest = Math.max(largest, Math.abs(mixed - values[index * components + i]));
    }
    return largest;
  }

  private void thin(int across, int down) {
    FloatBuffer kept =
        FloatBuffer.allocate((columns / across + 1) * (rows / down + 1) * components);
    for (int row = 0; row <= rows; row += down) {
      for (int column = 0; column <= columns; column += across) {
        kept.put(values, (row * (columns + 1) + column) * components, components);
      }
    }
    values = kept.array();
    columns /= across;
    rows /= down;
  }
}
