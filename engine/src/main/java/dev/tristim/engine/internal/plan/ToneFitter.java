package dev.tristim.engine.internal.plan;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.Segmented;
import dev.tristim.engine.internal.kernel.ClippedLine;
import dev.tristim.engine.internal.kernel.Kernels;
import dev.tristim.engine.internal.kernel.ToneFormula;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the {@link ToneFormula} of a curve, where one is near enough. */
final class ToneFitter {
  // How far the polynomial may be from the power: a hundredth of what standard precision allows,
  // and in the shadows, which a later curve may stretch, less still.
  private static final double OF_LARGEST = 2e-6;
  private static final double OF_VALUE = 4e-5;

  private static final int CHECKS = 48;

  private ToneFitter() {}

  /** Takes the curve in three parts, of which the last has only what a clipped line absorbs. */
  static Optional<ToneFormula> fit(ClippedLine before, Segmented curve, List<Curve> after) {
    List<Curve> toeParts = curve.segments().getFirst().parts();
    List<Curve> upper = curve.segments().getLast().parts();
    if (curve.breaks().size() != 1
        || upper.isEmpty()
        || !(upper.getFirst() instanceof Curve.Power power && power.a() > 0)
        || !Stream.concat(toeParts.stream(), upper.stream().skip(1))
            .allMatch(ClippedLine::absorbs)) {
      return Optional.empty();
    }
    double low = before.inverse(before.low());
    double knee = before.inverse(curve.breaks().getFirst());
    double high = before.inverse(before.high());
    ClippedLine toe = before.then(toeParts).then(after);
    ClippedLine base = before.then(List.of(new Curve.Linear(power.a(), power.b())));
    ClippedLine end = ClippedLine.IDENTITY.then(upper.subList(1, upper.size())).then(after);
    DoubleUnaryOperator ofBase =
        value ->
            end.unclipped(power.scale() * StrictMath.pow(value, power.exponent()) + power.offset());
    double first = base.unclipped(knee);
    double last = base.unclipped(high);
    double largest = ofBase.applyAsDouble(last);
    boolean suitable =
        Float.isFinite((float) low)
            && low < knee
            && knee < high
            && Float.isFinite((float) high)
            && first > Float.MIN_NORMAL
            && Float.isFinite((float) last)
            && largest > 0
            && end.high() > 0
            && ofBase.applyAsDouble(first) > 0
            && toe.unclipped(low) >= toe.low()
            && toe.unclipped(knee) <= toe.high();
    for (int degree = 2; suitable && degree <= 4; degree += 2) {
      double root = degree;
      float kneeRoot = (float) StrictMath.pow(first, 1 / root);
      DoubleUnaryOperator wanted = u -> ofBase.applyAsDouble(StrictMath.pow(kneeRoot + u, root));
      float[] terms = polynomial(wanted, StrictMath.pow(last, 1 / root) - kneeRoot);
      if (terms != null) {
        return reachingItsTop(
            new ToneFormula(
                (float) low,
                (float) high,
                CurvePlanner.floatAtOrBelow(knee),
                (float) toe.slope(),
                (float) toe.offset(),
                (float) base.slope(),
                (float) base.offset(),
                degree == 4,
                kneeRoot,
                terms,
                (float) Math.max(0, end.low()),
                (float) Math.min(largest, end.high())));
      }
    }
    return Optional.empty();
  }

  /** Steepens a new formula by a rounding error or two, so that full scale comes out exactly. */
  private static Optional<ToneFormula> reachingItsTop(ToneFormula formula) {
    float[] planes = {formula.high(), 0, 0};
    for (int nudges = 0; nudges < 8; nudges++) {
      Kernels.SCALAR.curves().tone(planes, 1, 0, 2, formula, 1);
      if (planes[1] == formula.ceiling()) {
        return Optional.of(formula);
      }
      formula.terms()[1] += Math.ulp(formula.ceiling()) * 2;
    }
    return Optional.empty();
  }

  /**
   * Interpolates over 0..end at Chebyshev's points, and returns null if that is not near enough.
   */
  private static float @Nullable [] polynomial(DoubleUnaryOperator function, double end) {
    int terms = ToneFormula.TERMS;
    double[] nodes = new double[terms];
    Arrays.setAll(nodes, i -> spread(end, i, terms - 1));
    double[] c = Arrays.stream(nodes).map(function).toArray();
    double largest = c[terms - 1];
    // Newton's divided differences, and then their expansion into powers.
    for (int order = 1; order < terms; order++) {
      for (int i = terms - 1; i >= order; i--) {
        c[i] = (c[i] - c[i - 1]) / (nodes[i] - nodes[i - order]);
      }
    }
    for (int node = terms - 2; node >= 0; node--) {
      for (int i = node; i < terms - 1; i++) {
        c[i] -= nodes[node] * c[i + 1];
      }
    }
    for (int check = 0; check <= CHECKS; check++) {
      double u = spread(end, check, CHECKS);
      double value = 0;
      for (int i = terms - 1; i >= 0; i--) {
        value = value * u + c[i];
      }
      double exact = function.applyAsDouble(u);
      double tolerance = Math.min(OF_LARGEST * largest, OF_VALUE * exact);
      if (!(Math.abs(value - exact) <= tolerance)) {
        return null;
      }
    }
    float[] rounded = new float[terms];
    for (int i = 0; i < terms; i++) {
      rounded[i] = (float) c[i];
    }
    return rounded;
  }

  private static double spread(double end, int point, int last) {
    return end * (1 - StrictMath.cos(Math.PI * point / last)) / 2;
  }
}
