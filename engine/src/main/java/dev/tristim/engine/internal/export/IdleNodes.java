package dev.tristim.engine.internal.export;

import dev.tristim.engine.internal.curve.Curve;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Puts back the powers of 1 and the second clips that only some channels lack, as in most ASC CDLs.
 * An Exponent has one style for all channels (clause 6.7), so each needs a node of that style.
 */
final class IdleNodes {
  private static final Curve.Clip UNBOUNDED =
      new Curve.Clip(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private IdleNodes() {}

  /** Returns channels that compute the same, and have as many of the same nodes as they can. */
  static List<List<CurveNode>> fill(List<List<CurveNode>> channels) {
    List<CurveNode> model =
        channels.stream()
            .map(nodes -> nodes.stream().filter(IdleNodes::bends).toList())
            .max(Comparator.comparingInt(IdleNodes::weight))
            .orElseThrow();
    return channels.stream().map(nodes -> fill(nodes, model)).toList();
  }

  private static List<CurveNode> fill(List<CurveNode> nodes, List<CurveNode> model) {
    List<CurveNode> filled = new ArrayList<>(nodes);
    int at = 0;
    Curve.Clip values = UNBOUNDED; // Where the values lie that reach the node at `at`.
    for (CurveNode wanted : model) {
      int next = at;
      while (next < filled.size() && !bends(filled.get(next))) {
        next++;
      }
      boolean clampsAtZero = wanted.style().equals("basicFwd");
      if (next < filled.size() && wanted.joins(filled.get(next))) {
        values = wanted.curve() instanceof Curve.Clip clip ? clip : UNBOUNDED;
        at = next + 1;
      } else if (clampsAtZero && next < filled.size() && isFloorAtZero(filled.get(next))) {
        filled.set(next, CurveNodes.exponent(wanted.style(), 1, 0));
        values = new Curve.Clip(0, Double.POSITIVE_INFINITY);
        at = next + 1;
      } else if (wanted.style().equals("basicPassThruFwd")
          || wanted.style().equals("basicMirrorFwd")
          || (clampsAtZero && values.low() >= 0)) {
        filled.add(at++, CurveNodes.exponent(wanted.style(), 1, 0));
      } else if (wanted.curve() instanceof Curve.Clip clip
          && clip.low() <= values.low()
          && clip.high() >= values.high()) {
        filled.add(at++, wanted);
      } else {
        return nodes;
      }
    }
    return filled;
  }

  private static boolean bends(CurveNode node) {
    return node.kind() != CurveNode.Kind.LINE;
  }

  /** An Exponent counts for more than the Range that stands in for it in another channel. */
  private static int weight(List<CurveNode> nodes) {
    return nodes.stream().mapToInt(node -> node.kind() == CurveNode.Kind.EXPONENT ? 2 : 1).sum();
  }

  private static boolean isFloorAtZero(CurveNode node) {
    return node.curve() instanceof Curve.Clip clip
        && clip.low() == 0
        && clip.high() >= Float.MAX_VALUE;
  }
}
