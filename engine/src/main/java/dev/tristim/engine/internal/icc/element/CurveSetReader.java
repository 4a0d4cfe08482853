package dev.tristim.engine.internal.icc.element;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import java.util.HashMap;
import java.util.Map;

/** Lowers a curve set element and its segmented curves. */
final class CurveSetReader {
  private CurveSetReader() {}

  static Curves read(Block element, int channels) {
    element.require(12, 8L * channels, "a list of " + channels + " curves");
    Map<Integer, Curve> curvesByStart = new HashMap<>();
    return Curves.of(
        channels,
        channel ->
            Errors.in(
                "curve " + (channel + 1),
                () -> {
                  Block curve = element.positioned(12 + 8 * channel);
                  return curvesByStart.computeIfAbsent(curve.start(), _ -> segmented(curve));
                }));
  }

  private static Curve segmented(Block curve) {
    if (!curve.signature(0).equals("curf")) {
      throw new UnknownElementException("curve type " + Text.quote(curve.signature(0)));
    }
    return SegmentedCurveReader.read(curve, false);
  }
}
