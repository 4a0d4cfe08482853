package dev.tristim.engine.internal.export;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.Sampled;
import dev.tristim.engine.internal.curve.Segmented;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the CLF nodes that compute a curve. */
final class CurveNodes {
  /**
   * How far a curve's straight part may lie from the tangent that CLF gives it: about one 16-bit
   * code, which is what the rounded constants of sRGB need.
   */
  private static final double TOE_TOLERANCE = 2e-5;

  private CurveNodes() {}

  static List<CurveNode> of(Curve curve) {
    List<CurveNode> nodes = new ArrayList<>();
    boolean negatives = true;
    for (Curve part : curve.parts()) {
      nodes.addAll(ofPart(part, negatives));
      negatives = !(part instanceof Curve.Clip clip && clip.low() >= 0);
    }
    return nodes;
  }

  private static List<CurveNode> ofPart(Curve part, boolean negatives) {
    List<CurveNode> tabulated = List.of(CurveNode.of(CurveNode.Kind.HALF_DOMAIN, part));
    return switch (part) {
      case Curve.Linear line -> List.of(line(line.slope(), line.offset()));
      case Curve.Clip clip when clip.low() >= clip.high() -> List.of(line(0, clip.high()));
      case Curve.Clip _ -> List.of(CurveNode.of(CurveNode.Kind.RANGE, part));
      case Curve.Power power -> basic(power, "basic").orElse(tabulated);
      case Curve.Log2 _ -> List.of(new CurveNode(CurveNode.Kind.LOG, "log2", "", part));
      case Curve.Exp2 _ -> List.of(new CurveNode(CurveNode.Kind.LOG, "antiLog2", "", part));
      // L* / 100 is a monCurve with these two constants.
      case Curve.LabCompand _ ->
          List.of(exponent("monCurveRev", 3, 0.16), line(1 / 1.16, 0.16 / 1.16));
      case Curve.LabExpand _ -> List.of(line(1.16, -0.16), exponent("monCurveFwd", 3, 0.16));
      case Sampled _ -> List.of(CurveNode.of(CurveNode.Kind.SAMPLES, part));
      case Segmented curve when curve.breaks().size() == 1 ->
          aroundZero(curve)
              .or(() -> monCurve(curve, "monCurve", negatives))
              .or(() -> cameraLog(curve))
              .orElse(tabulated);
      default -> tabulated;
    };
  }

  private static CurveNode line(double slope, double offset) {
    return CurveNode.of(CurveNode.Kind.LINE, new Curve.Linear(slope, offset));
  }

  static CurveNode exponent(String style, double exponent, double offset) {
    String attributes =
        attribute("exponent", exponent)
            + (style.startsWith("monCurve") ? attribute("offset", offset) : "");
    return new CurveNode(CurveNode.Kind.EXPONENT, style, attributes, Curve.Linear.IDENTITY);
  }

  private static String attribute(String name, double value) {
    return " " + name + "=\"" + (value + 0.0) + "\"";
  }

  /** OpenColorIO takes exponents from 0.01 to 100. */
  private static Optional<List<CurveNode>> basic(Curve.Power power, String style) {
    return power.exponent() < 0.01 || power.exponent() > 100
        ? Optional.empty()
        : Optional.of(
            List.of(
                line(power.a(), power.b()),
                exponent(style + "Fwd", power.exponent(), 0),
                line(power.scale(), power.offset())));
  }

  /** Recognises the styles that mirror negative values or pass them through. */
  private static Optional<List<CurveNode>> aroundZero(Segmented curve) {
    if (Math.abs(curve.breaks().getFirst()) > Double.MIN_NORMAL) {
      return Optional.empty();
    }
    boolean mirrors =
        DoubleStream.of(0.001, 0.3, 1, 7).allMatch(x -> curve.valueAt(-x) == -curve.valueAt(x));
    boolean passes = curve.segments().getFirst().parts().isEmpty();
    return switch (withoutFloor(curve.segments().getLast())) {
      case Curve.Power p when (mirrors || passes) && p.equals(new Curve.Power(p.exponent())) ->
          basic(p, mirrors ? "basicMirror" : "basicPassThru");
      case Curve.Power p when mirrors && p.a() > 0 && p.b() == 0 && p.offset() == 0 ->
          basic(p, "basicMirror");
      case Segmented upper when mirrors && upper.breaks().size() == 1 ->
          monCurve(upper, "monCurveMirror", false);
      case Curve.Linear line when mirrors && line.offset() == 0 -> Optional.of(of(line));
      default -> Optional.empty();
    };
  }

  /** Drops a last clip from below. Whoever calls this checks the values that it could change. */
  private static Curve withoutFloor(Curve curve) {
    List<Curve> parts = curve.parts();
    return !parts.isEmpty()
            && parts.getLast() instanceof Curve.Clip clip
            && clip.high() >= Float.MAX_VALUE
        ? Curve.sequence(parts.subList(0, parts.size() - 1))
        : curve;
  }

  /** Recognises a power with a straight start (clause 6.7), up to a scale on its output. */
  private static Optional<List<CurveNode>> monCurve(
      Segmented curve, String style, boolean negatives) {
    if (!(curve.segments().getFirst() instanceof Curve.Linear)
        || !(withoutFloor(curve.segments().getLast()) instanceof Curve.Power power)) {
      return Optional.empty();
    }
    boolean forward = power.exponent() > 1;
    double g = forward ? power.exponent() : 1 / power.exponent();
    double scale = power.valueAt(1);
    double k = forward ? power.b() / power.a() : -power.offset() / scale;
    if (!(g > 1 && g <= 10 && k > 0 && k <= 0.9)) {
      return Optional.empty();
    }
    double xBreak = k / (g - 1);
    double yBreak = StrictMath.pow(k * g / ((g - 1) * (1 + k)), g);
    Curve node =
        forward
            ? Segmented.from(
                xBreak,
                new Curve.Linear(yBreak / xBreak, 0),
                new Curve.Power(1 / (1 + k), k / (1 + k), g, 1, 0))
            : Segmented.from(
                yBreak,
                new Curve.Linear(xBreak / yBreak, 0),
                new Curve.Power(1, 0, 1 / g, 1 + k, -k));
    double toe = 2 * Math.max(forward ? xBreak : yBreak, curve.breaks().getFirst());
    boolean same =
        DoubleStream.concat(
                IntStream.rangeClosed(0, 256).mapToDouble(i -> toe * i / 256),
                DoubleStream.of(negatives ? -1 : 0, 0.5, 2))
            .allMatch(x -> Math.abs(scale * node.valueAt(x) - curve.valueAt(x)) <= TOE_TOLERANCE);
    return same
        ? Optional.of(List.of(exponent(style + (forward ? "Fwd" : "Rev"), g, k), line(scale, 0)))
        : Optional.empty();
  }

  /** Recognises a logarithm, or its inverse, that a straight start meets (clause 6.6). */
  private static Optional<List<CurveNode>> cameraLog(Segmented curve) {
    Curve upper = curve.segments().getLast();
    List<Curve> parts = new ArrayList<>(upper.parts());
    Curve.Linear before = takeLine(parts, 0);
    Curve.Linear after = takeLine(parts, parts.size() - 1);
    double x = curve.breaks().getFirst();
    if (!(curve.segments().getFirst() instanceof Curve.Linear toe)
        || parts.size() != 1
        || !(parts.getFirst() instanceof Curve.Log2 || parts.getFirst() instanceof Curve.Exp2)
        || !(toe.slope() > 0 && before.slope() * after.slope() > 0)
        || !(Math.abs(toe.valueAt(x) - upper.valueAt(x)) < 1e-9)) {
      return Optional.empty();
    }
    boolean toLog = parts.getFirst() instanceof Curve.Log2;
    Curve.Linear linSide = toLog ? before : inverse(after);
    Curve.Linear logSide = toLog ? after : inverse(before);
    String attributes =
        attribute("base", 2)
            + attribute("logSideSlope", logSide.slope())
            + attribute("logSideOffset", logSide.offset())
            + attribute("linSideSlope", linSide.slope())
            + attribute("linSideOffset", linSide.offset())
            + attribute("linSideBreak", toLog ? x : upper.valueAt(x))
            + attribute("linearSlope", toLog ? toe.slope() : 1 / toe.slope());
    String style = toLog ? "cameraLinToLog" : "cameraLogToLin";
    return Optional.of(List.of(new CurveNode(CurveNode.Kind.LOG, style, attributes, curve)));
  }

  private static Curve.Linear takeLine(List<Curve> parts, int index) {
    if (!parts.isEmpty() && parts.get(index) instanceof Curve.Linear line) {
      parts.remove(index);
      return line;
    }
    return Curve.Linear.IDENTITY;
  }

  private static Curve.Linear inverse(Curve.Linear line) {
    return new Curve.Linear(1 / line.slope(), -line.offset() / line.slope());
  }
}
