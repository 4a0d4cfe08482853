package dev.tristim.engine.internal.plan;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.Sampled;
import dev.tristim.engine.internal.kernel.ClippedLine;
import dev.tristim.engine.internal.kernel.LookupKernels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds each pixel's cell along one axis of a table, and takes on what it can of the curve before
 * it.
 *
 * @param plane the curve's input
 * @param fraction the plane for the place within the cell
 * @param first whether no axis has been searched yet
 */
record CellSearch(int plane, int fraction, int gridPoints, int stride, boolean first) {
  /** As a share of the place. It is a twentieth of what standard precision allows. */
  private static final double TOLERANCE = 1e-5;

  /** Plans the rest of the curve, and returns the search for the caller to add. */
  Op after(ProgramBuilder program, Curve curve, boolean byteCodes) {
    int[] places = byteCodes && !CurvePlanner.isStraight(curve) ? placesOfCodes(curve) : null;
    if (places != null) {
      program.retain(4L * places.length);
      return (k, t) ->
          k.lookups()
              .locateByCode(t.planes, fraction, plane, places, stride, first, t.cells, t.lanes());
    }
    Op sampled = byteCodes ? null : afterSamples(program, curve.parts());
    if (sampled != null) {
      return sampled;
    }
    ClippedLine toUnit =
        CurvePlanner.planUpToLine(program, curve, plane, byteCodes).then(List.of(Curve.Clip.UNIT));
    return (k, t) ->
        k.tables()
            .locate(
                t.planes, fraction, plane, toUnit, gridPoints, stride, first, t.cells, t.lanes());
  }

  /** Returns null, with nothing planned, unless the curve ends in 16-bit samples. */
  private @Nullable Op afterSamples(ProgramBuilder program, List<Curve> parts) {
    int[] pairs =
        !parts.isEmpty() && parts.getLast() instanceof Sampled last
            ? SamplePairs.of(program, last.samples())
            : null;
    if (pairs == null) {
      return null;
    }
    Curve before = Curve.sequence(parts.subList(0, parts.size() - 1));
    ClippedLine position =
        SamplePairs.position(CurvePlanner.planUpToLine(program, before, plane, false), pairs);
    return (k, t) ->
        k.lookups()
            .locateSampled(
                t.planes,
                fraction,
                plane,
                position,
                pairs,
                gridPoints,
                stride,
                first,
                t.cells,
                t.lanes());
  }

  /** Returns null if a place has too few bits, as in the shadows of a steep power. */
  private int @Nullable [] placesOfCodes(Curve curve) {
    double one = 1 << LookupKernels.FRACTION_BITS;
    int[] places = new int[LookupKernels.BYTE_CODES];
    for (int code = 0; code < places.length; code++) {
      double position = Curve.Clip.UNIT.valueAt(curve.valueAt(code)) * (gridPoints - 1);
      int cell = Math.min((int) position, gridPoints - 2);
      int within = (int) Math.round((position - cell) * one);
      if (cell >= 1 << (Integer.SIZE - LookupKernels.CELL_SHIFT)
          || Math.abs(cell + within / one - position) > TOLERANCE * position) {
        return null;
      }
      places[code] = cell << LookupKernels.CELL_SHIFT | within;
    }
    return places;
  }
}
