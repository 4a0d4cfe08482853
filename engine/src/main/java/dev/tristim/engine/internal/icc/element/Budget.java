package dev.tristim.engine.internal.icc.element;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.Segmented;
import dev.tristim.engine.internal.support.Errors;

/** What one tag may ask for beyond its own size, since its parts can be shared and expanded. */
final class Budget {
  private static final long MAX_VALUES = 1 << 24;
  private static final long MAX_CURVE_PIECES = 1 << 20;

  private long values;
  private long curvePieces;

  /** Counts numbers that are computed rather than stored. */
  void makeValues(long count) {
    values += count;
    Errors.checkLimit(values, MAX_VALUES, "values expanded from one tag");
  }

  /** Counts a curve each time that it is applied. */
  void applyCurve(Curve curve) {
    Errors.checkLimit(++curvePieces, MAX_CURVE_PIECES, "curve pieces in one tag");
    switch (curve) {
      case Segmented segmented -> segmented.segments().forEach(this::applyCurve);
      case Curve.Sequence sequence -> sequence.curves().forEach(this::applyCurve);
      default -> {}
    }
  }
}
