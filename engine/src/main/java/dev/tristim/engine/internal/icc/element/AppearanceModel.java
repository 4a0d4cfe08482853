package dev.tristim.engine.internal.icc.element;

import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.Segmented;
import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.DataflowBuilder;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.stage.Value;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The ICC's variant of CIECAM02 (ICC.2 Annex C), completed as in iccDEV: one matrix gives the cone
 * signals, the response is straight near black, and the result is J, C cos h and C sin h.
 *
 * <p>Responses here leave out CIECAM02's noise term of 0.1, which cancels everywhere but in the
 * divisor of t and in their floor.
 */
final class AppearanceModel {
  private static final Matrix TO_CONES =
      Matrix.ofRows(3, 0.38970, 0.68898, -0.07868, -0.22981, 1.18340, 0.04641, 0, 0, 1);

  /** From responses to the achromatic signal, a and b. */
  private static final Matrix TO_OPPONENTS =
      Matrix.ofRows(3, 2, 1, 0.05, 1, -12.0 / 11, 1.0 / 11, 1.0 / 9, 1.0 / 9, -2.0 / 9);

  private static final double NOISE = 0.305;
  private static final double KNEE = 4.0 / 255;
  private static final double LIFT = 0.2307;
  private static final double EXPONENT = 0.3169;
  private static final double HALF_SATURATION = 27.13;
  private static final double SATURATION = 400;
  private static final double BLACK_LIGHTNESS = 1e-5;
  private static final Curve NOT_NEGATIVE = new Curve.Clip(0, Float.MAX_VALUE);

  /** As in iccDEV, a response with its noise term is never negative. */
  private static final Curve RESPONSE_FLOOR = new Curve.Clip(-0.1, Float.MAX_VALUE);

  /** From XYZ to adapted cone signals, divided by 100. */
  private final Matrix adaptation;

  private final double luminanceFactor;

  /** From h to g, in Formula C.2. */
  private final Curve.Linear lift;

  private final double slopeAtBlack;
  private final double achromaticWhite;
  private final double lightnessExponent;
  private final double induction;
  private final double chromaScale;

  /** Reads the viewing conditions of an 'XtoJ' or 'JtoX' element. */
  AppearanceModel(Block element) {
    Channels.expect(element, 3, 3);
    Xyz white = Xyz.of(element.doubles(12, 3));
    Xyz cones = white.through(TO_CONES);
    if (!white.isPositive() || !cones.isPositive()) {
      throw Errors.invalid("XYZ %s is not a white", Text.numbers(white.toArray()));
    }
    double adapting = positive(element, 24, "adapting luminance");
    double background = positive(element, 28, "background luminance") / white.y();
    double surround = positive(element, 32, "impact of the surround");
    double inductionFactor = positive(element, 36, "chromatic induction factor");
    double degree = element.f32(40) * (1 - StrictMath.exp(-(adapting + 42) / 92) / 3.6);

    double[] gains =
        Arrays.stream(cones.toArray())
            .map(cone -> (degree * white.y() / cone + 1 - degree) / 100)
            .toArray();
    if (!Xyz.of(gains).isPositive()) {
      throw Errors.invalid(
          "the adaptation factor %s is out of range", Text.number(element.f32(40)));
    }
    adaptation = TO_CONES.then(Matrix.diagonal(gains));
    double k4 = StrictMath.pow(5 * adapting + 1, -4);
    luminanceFactor = k4 * adapting + 0.1 * (1 - k4) * (1 - k4) * StrictMath.cbrt(5 * adapting);
    double top = hyperbola(0.42).valueAt(1);
    lift = new Curve.Linear((1 + LIFT) * top / hyperbola(EXPONENT).valueAt(1), -LIFT * top);
    slopeAtBlack = lift.valueAt(hyperbola(EXPONENT).valueAt(KNEE)) / KNEE;
    double[] responses =
        Arrays.stream(white.through(adaptation).toArray()).map(response()::valueAt).toArray();
    achromaticWhite = Xyz.of(responses).through(TO_OPPONENTS).x();
    if (!(achromaticWhite > 0)) {
      throw Errors.invalid("the adapting luminance %s is too low", Text.number(adapting));
    }
    lightnessExponent = surround * (1.48 + Math.sqrt(background));
    induction = 50000.0 / 13 * inductionFactor * 0.725 * StrictMath.pow(background, -0.2);
    chromaScale = StrictMath.pow(1.64 - StrictMath.pow(0.29, background), 0.73);
  }

  private static double positive(Block element, int offset, String name) {
    if (element.f32(offset) <= 0) {
      throw Errors.invalid(
          "the %s is %s, but must be positive", name, Text.number(element.f32(offset)));
    }
    return element.f32(offset);
  }

  List<Stage> toJab() {
    DataflowBuilder flow = new DataflowBuilder(3);
    List<Value> opponents = flow.apply(List.of(TO_OPPONENTS), flow.inputs());
    Value lightness =
        opponents.get(0).over(achromaticWhite).apply(new Curve.Power(lightnessExponent));
    Polar hue = Polar.of(flow, opponents.get(1), opponents.get(2));
    Value sum = flow.input(0).plus(flow.input(1)).plus(flow.input(2).times(1.05)).plus(NOISE);
    Value t = hue.eccentricity().times(induction).times(hue.radius).over(sum);
    Value chroma = t.apply(new Curve.Power(0.9)).times(lightness.sqrt()).times(chromaScale);
    return List.of(
        adaptation,
        Curves.all(3, Curve.sequence(NOT_NEGATIVE, response())),
        flow.build(lightness.times(100), chroma.times(hue.cos), chroma.times(hue.sin)));
  }

  List<Stage> toXyz() {
    DataflowBuilder flow = new DataflowBuilder(3);
    Value lightness = flow.input(0).over(100);
    Polar hue = Polar.of(flow, flow.input(1), flow.input(2));
    Value t = hue.radius.over(lightness.sqrt().times(chromaScale)).apply(new Curve.Power(1 / 0.9));
    Value achromatic =
        lightness.apply(new Curve.Power(1 / lightnessExponent)).times(achromaticWhite);
    // The definition of t, solved for the length of (a, b).
    Value tilt = hue.cos.times(11.0 / 23).plus(hue.sin.times(108.0 / 23));
    Value radius =
        achromatic
            .plus(NOISE)
            .times(t)
            .over(hue.eccentricity().times(induction).plus(tilt.times(t)));
    Stage opponents =
        flow.build(
            Stream.of(achromatic, radius.times(hue.cos), radius.times(hue.sin))
                .map(value -> flow.input(0).ifLess(BLACK_LIGHTNESS, flow.constant(0), value))
                .toList());
    return List.of(
        opponents,
        TO_OPPONENTS.inverse().orElseThrow(),
        Curves.all(3, Curve.sequence(RESPONSE_FLOOR, Segmented.mirrored(inverseResponse(), 0, 0))),
        adaptation.inverse().orElseThrow(() -> Errors.invalid("its adaptation cannot be undone")));
  }

  /** A point by its distance and direction. The origin has no direction, and both parts are 0. */
  private record Polar(Value radius, Value cos, Value sin) {
    static Polar of(DataflowBuilder flow, Value x, Value y) {
      Value radius = x.times(x).plus(y.times(y)).sqrt();
      Value divisor = flow.constant(0).ifLess(radius, radius, flow.constant(1));
      return new Polar(radius, x.over(divisor), y.over(divisor));
    }

    /** {@code (cos(h + 2) + 3.8) / 4}. */
    Value eccentricity() {
      return cos.times(StrictMath.cos(2)).minus(sin.times(StrictMath.sin(2))).plus(3.8).times(0.25);
    }
  }

  /** Formula C.1, with this exponent. */
  private Curve hyperbola(double exponent) {
    return Curve.sequence(
        new Curve.Power(luminanceFactor, 0, exponent, 1, 0),
        new Curve.Quotient(new Curve.Linear(SATURATION, 0), new Curve.Linear(1, HALF_SATURATION)));
  }

  /** Formulae C.2 and C.3. */
  private Curve response() {
    return Segmented.above(
        KNEE, new Curve.Linear(slopeAtBlack, 0), Curve.sequence(hyperbola(EXPONENT), lift));
  }

  /** A response that no light can give counts as one just short of saturation. */
  private Curve inverseResponse() {
    return Segmented.above(
        slopeAtBlack * KNEE,
        new Curve.Linear(1 / slopeAtBlack, 0),
        Curve.sequence(
            new Curve.Linear(1 / lift.slope(), -lift.offset() / lift.slope()),
            new Curve.Clip(0, SATURATION - 1),
            new Curve.Quotient(
                new Curve.Linear(HALF_SATURATION, 0), new Curve.Linear(-1, SATURATION)),
            new Curve.Power(1, 0, 1 / EXPONENT, 1 / luminanceFactor, 0)));
  }
}
