package dev.tristim.engine.internal.export;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.Sampled;

/**
 * What one CLF node does to one channel.
 *
 * @param style empty for a node that has none
 * @param attributes the parameters of an Exponent or a Log, as XML
 * @param curve the part that the node stands for, which only a Range and a LUT1D need
 */
record CurveNode(Kind kind, String style, String attributes, Curve curve) {
  enum Kind {
    LINE,
    RANGE,
    EXPONENT,
    LOG,
    SAMPLES,
    /** Any other curve, as its value at every half-precision number. */
    HALF_DOMAIN
  }

  static CurveNode of(Kind kind, Curve curve) {
    return new CurveNode(kind, "", "", curve);
  }

  /** Returns whether one node can do this to a channel and that to another. */
  boolean joins(CurveNode other) {
    return kind == other.kind
        && style.equals(other.style)
        && (kind != Kind.RANGE || curve.equals(other.curve))
        && (!(curve instanceof Sampled a && other.curve instanceof Sampled b)
            || a.samples().length == b.samples().length);
  }
}
