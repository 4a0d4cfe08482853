package dev.tristim.measure.sheet;

import dev.tristim.job.JobException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A table of text, whatever it was read from.
 *
 * @param origin the name of the file, for messages
 * @param headers empty if the values stand in the order of their channels
 * @param rows unpacked anew at each access
 * @param scales those that the file or its format states
 * @param scalesAreFixed whether the format allows no other scales, so that none is doubted
 * @param conditions those under which the file says that its Lab and XYZ were computed
 * @param doubts what to warn of, should such values be used
 */
public record Sheet(
    String origin,
    List<String> headers,
    List<Row> rows,
    Map<Quantity, Scale> scales,
    boolean scalesAreFixed,
    Conditions conditions,
    Map<Quantity, String> doubts) {
  /** The origin of values given on the command line. */
  public static final String ARGUMENTS = "the arguments";

  /** Ends the origin of spectra that ran down columns. */
  public static final String TRANSPOSED = ", transposed";

  /** The doubt about XYZ of a display, or that Argyll estimates for a chart yet to be printed. */
  public static final String OWN_WHITE =
      "its XYZ has the device's own white, which --illuminant must name";

  /** One sample. Its line is its number where the origin has no lines. */
  public record Row(long line, List<String> cells) {
    /** Returns a cell, which is empty if the row stops short of it. */
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  public Sheet with(Map<Quantity, String> others) {
    return new Sheet(origin, headers, rows, scales, scalesAreFixed, conditions, others);
  }

  public Sheet withFixedScales() {
    return new Sheet(origin, headers, rows, scales, true, conditions, doubts);
  }

  /** Returns the sheet with another table, of which the file states the same. */
  public Sheet with(String newOrigin, List<String> newHeaders, List<Row> newRows) {
    return new Sheet(newOrigin, newHeaders, newRows, scales, scalesAreFixed, conditions, doubts);
  }

  /** Returns those of the columns in which some cell passes a test. */
  public BitSet columnsWhere(IntPredicate among, Predicate<String> test) {
    BitSet open = new BitSet();
    IntStream.range(0, headers.size()).filter(among).forEach(open::set);
    BitSet found = new BitSet();
    for (int r = 0; r < rows.size() && !open.isEmpty(); r++) {
      List<String> cells = rows.get(r).cells();
      for (int c = open.nextSetBit(0); c >= 0 && c < cells.size(); c = open.nextSetBit(c + 1)) {
        found.set(c, test.test(cells.get(c)));
      }
      open.andNot(found);
    }
    return found;
  }

  /** Returns a failure of the sheet as a whole. */
  public JobException fault(String message) {
    return new JobException(origin + ": " + message);
  }

  /** Returns a failure that names a cell and quotes it. */
  public JobException fault(Row row, int column, String message) {
    return new JobException(quote(row, column) + " " + message);
  }

  /** Returns the place of a cell, and its text. */
  public String quote(Row row, int column) {
    String header = column < headers.size() ? headers.get(column) : "value " + (column + 1);
    return "%s, %s: %s".formatted(place(row), header, Cells.quote(row.cell(column)));
  }

  /** Returns the place of a row. */
  public String place(Row row) {
    if (origin.equals(ARGUMENTS)) {
      return "colour " + row.line();
    }
    return origin + (origin.endsWith(TRANSPOSED) ? ": spectrum " : ": line ") + row.line();
  }
}
