package dev.tristim.engine.internal.optimize;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.Sampled;
import dev.tristim.engine.internal.curve.Segmented;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shortens a sequence of curves without changing its values. */
final class CurveSimplifier {
  /** What is left when a scaling meets its inverse in double precision. */
  private static final double NEGLIGIBLE = 1e-12;

  private CurveSimplifier() {}

  static Curve simplify(Curve curve) {
    List<Curve> done = new ArrayList<>();
    curve.parts().forEach(part -> push(done, part));
    return Curve.sequence(done);
  }

  /** Returns the curve without a last clip that a clip to 0..1 after it would make needless. */
  static Curve beforeUnitClip(Curve curve) {
    List<Curve> parts = curve.parts();
    return !parts.isEmpty() && keepsUnitRange(parts.getLast())
        ? Curve.sequence(parts.subList(0, parts.size() - 1))
        : curve;
  }

  private static void push(List<Curve> done, Curve next) {
    if (next instanceof Curve.Linear line
        && Math.abs(line.slope() - 1) < NEGLIGIBLE
        && Math.abs(line.offset()) < NEGLIGIBLE) {
      return;
    }
    Curve curve =
        switch (next) {
          case Sampled sampled when isRamp(sampled.samples()) -> Curve.Clip.UNIT;
          case Segmented segmented ->
              new Segmented(
                  segmented.breaks(),
                  segmented.segments().stream().map(CurveSimplifier::simplify).toList());
          default -> next;
        };
    Curve joined = done.isEmpty() ? null : join(done.getLast(), curve);
    if (joined == null) {
      done.add(curve);
    } else {
      done.removeLast();
      push(done, joined);
    }
  }

  private static @Nullable Curve join(Curve first, Curve second) {
    return switch (second) {
      case Curve.Linear b when first instanceof Curve.Linear a ->
          new Curve.Linear(a.slope() * b.slope(), b.valueAt(a.offset()));
      case Curve.Linear line when first instanceof Curve.Power p ->
          new Curve.Power(
              p.a(), p.b(), p.exponent(), p.scale() * line.slope(), line.valueAt(p.offset()));
      case Curve.Power p when first instanceof Curve.Linear line ->
          new Curve.Power(
              p.a() * line.slope(),
              p.a() * line.offset() + p.b(),
              p.exponent(),
              p.scale(),
              p.offset());
      case Curve.Clip b when first instanceof Curve.Clip a ->
          new Curve.Clip(b.valueAt(a.low()), b.valueAt(a.high()));
      case Sampled _ when keepsUnitRange(first) -> second;
      default -> null;
    };
  }

  private static boolean keepsUnitRange(Curve curve) {
    return curve instanceof Curve.Clip clip && clip.low() <= 0 && clip.high() >= 1;
  }

  private static boolean isRamp(float[] samples) {
    for (int i = 0; i < samples.length; i++) {
      if (samples[i] != (float) i / (samples.length - 1)) {
        return false;
      }
    }
    return true;
  }
}
