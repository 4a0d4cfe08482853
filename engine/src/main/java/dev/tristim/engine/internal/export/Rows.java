package dev.tristim.engine.internal.export;

import dev.tristim.engine.internal.support.Supervision;
import java.math.BigDecimal;
import java.util.function.IntToDoubleFunction;

/** Writes numbers as text, in any locale. */
final class Rows {
  private static final int NUMBERS_PER_CHECKPOINT = 1024;

  private Rows() {}

  /** Returns the shortest digits that give the same float, which is finite. */
  static String number(double value) {
    float held =
        (float) Math.clamp(Double.isNaN(value) ? 0 : value, -Float.MAX_VALUE, Float.MAX_VALUE);
    String text = Float.toString(held + 0f);
    // Not every reader of .cube files knows exponents.
    return text.indexOf('E') < 0 ? text : new BigDecimal(text).toPlainString();
  }

  /** Appends lines of numbers, which are counted along each line and then down. */
  static void append(StringBuilder out, int rows, int columns, IntToDoubleFunction value) {
    for (int i = 0; i < rows * columns; i++) {
      if (i % NUMBERS_PER_CHECKPOINT == 0) {
        Supervision.checkpoint();
      }
      out.append(number(value.applyAsDouble(i))).append(i % columns == columns - 1 ? '\n' : ' ');
    }
  }
}
