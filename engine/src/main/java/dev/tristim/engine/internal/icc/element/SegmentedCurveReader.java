package dev.tristim.engine.internal.icc.element;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.Sampled;
import dev.tristim.engine.internal.curve.Segmented;
import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.icc.tag.NumberType;
import dev.tristim.engine.internal.support.Errors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lowers a segmented curve, 'curf'. */
public final class SegmentedCurveReader {
  private static final int MAX_SEGMENTS = 256;

  private SegmentedCurveReader() {}

  /** Reads a curve that stands alone, as in a colour encoding's parameters. */
  public static Curve read(Block curve) {
    curve.expectType("curf");
    try {
      return read(curve, true);
    } catch (UnknownElementException e) {
      throw Errors.invalid("%s", String.valueOf(e.getMessage()));
    }
  }

  static Curve read(Block curve, boolean version5) {
    int count = curve.u16(8);
    if (count == 0) {
      throw Errors.invalid("it has no segments");
    }
    List<Double> breaks = Arrays.stream(curve.doubles(12, count - 1L)).boxed().toList();
    Errors.checkLimit(count, MAX_SEGMENTS, "curve segments");
    for (int i = 1; i < breaks.size(); i++) {
      if (breaks.get(i) < breaks.get(i - 1)) {
        throw Errors.invalid(
            "its break-points fall from %s to %s", breaks.get(i - 1), breaks.get(i));
      }
    }
    List<Curve> segments = new ArrayList<>();
    int offset = 12 + 4 * breaks.size();
    for (int i = 0; i < count; i++) {
      Block segment = curve.from(offset);
      if (segment.expectType("parf", "samf").equals("parf")) {
        double[] parameters =
            segment.doubles(12, Formulas.parameterCount(segment.u16(8), version5));
        segments.add(Formulas.curve(segment.u16(8), parameters));
        offset += 12 + 4 * parameters.length;
      } else if (i == 0 || i == count - 1) {
        throw Errors.invalid("its first and last segments must be formulas");
      } else {
        segments.add(sampled(segment, segments.getLast(), breaks.get(i - 1), breaks.get(i)));
        offset += 12 + 4 * (int) segment.u32(8);
      }
    }
    return count == 1 ? segments.getFirst() : new Segmented(breaks, segments);
  }

  /** The first point is not stored: it is where the segment before ends. */
  private static Curve sampled(Block segment, Curve previous, double start, double end) {
    float[] stored = segment.numbers(12, segment.u32(8), NumberType.FLOAT32);
    if (stored.length == 0) {
      throw Errors.invalid("a sampled segment is empty");
    }
    if (start == end) {
      return Curve.constant(stored[stored.length - 1]);
    }
    float[] samples = new float[stored.length + 1];
    samples[0] = (float) previous.valueAt(start);
    System.arraycopy(stored, 0, samples, 1, stored.length);
    return Curve.sequence(
        new Curve.Linear(1 / (end - start), -start / (end - start)), new Sampled(samples));
  }
}
