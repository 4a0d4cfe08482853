package dev.tristim.engine.internal.color;

import dev.tristim.engine.internal.stage.DataflowBuilder;
import dev.tristim.engine.internal.stage.Operator;
import dev.tristim.engine.internal.stage.Value;
import java.util.List;

/**
 * {@link Ciede2000} as formulas for whole images. Hues are unit vectors instead of angles, which
 * leaves the kernels only two trigonometric calls.
 */
public final class Ciede2000Formulas {
  private static final double TINY = 1e-12;

  /** A point or a direction in the plane of a* and b*. */
  private record Ab(Value a, Value b) {
    Value length() {
      return a.times(a).plus(b.times(b)).sqrt();
    }

    Ab times(Value scale) {
      return new Ab(a.times(scale), b.times(scale));
    }

    Ab direction() {
      return times(length().plus(TINY).pow(-1));
    }

    /** Adds the other direction's angle. */
    Ab turned(Ab by) {
      return new Ab(a.times(by.a).minus(b.times(by.b)), a.times(by.b).plus(b.times(by.a)));
    }

    /** Returns the cosine of this direction's angle less so many degrees. */
    Value cosineFrom(double degrees) {
      double angle = StrictMath.toRadians(degrees);
      return a.times(StrictMath.cos(angle)).plus(b.times(StrictMath.sin(angle)));
    }
  }

  private Ciede2000Formulas() {}

  /** Returns the difference between two Lab colours. */
  public static Value between(DataflowBuilder flow, List<Value> first, List<Value> second) {
    Ab plain1 = new Ab(first.get(1), first.get(2));
    Ab plain2 = new Ab(second.get(1), second.get(2));
    Value stretch = vividness(mean(plain1.length(), plain2.length())).times(-0.5).plus(1.5);
    Ab one = new Ab(plain1.a.times(stretch), plain1.b);
    Ab two = new Ab(plain2.a.times(stretch), plain2.b);
    Value meanChroma = mean(one.length(), two.length());

    Value zero = flow.constant(0);
    Value forward = flow.constant(1);
    Value back = flow.constant(-1);
    Value cross = plain1.a.times(plain2.b).minus(plain2.a.times(plain1.b));
    // Opposite hues turn forward from the smaller angle.
    Value sense =
        cross.ifLess(0, back, zero.ifLess(cross, forward, one.b.ifLess(two.b, back, forward)));
    Ab from = one.direction();
    Ab to = two.direction();
    Ab chord = new Ab(to.a.minus(from.a), to.b.minus(from.b));
    // The sum of the hues and the normal of their chord both point midway, and never both vanish.
    Ab hue =
        new Ab(
                from.a.plus(to.a).plus(chord.b.times(sense)),
                from.b.plus(to.b).minus(chord.a.times(sense)))
            .direction();

    Value inChroma = two.length().minus(one.length()).over(meanChroma.times(0.045).plus(1));
    Value inHue =
        one.length()
            .times(two.length())
            .sqrt()
            .times(chord.length())
            .times(sense)
            .over(meanChroma.times(hueWeight(hue)).times(0.015).plus(1));
    Value fromMiddle = mean(first.get(0), second.get(0)).minus(50).pow(2);
    Value inLightness =
        second
            .get(0)
            .minus(first.get(0))
            .over(fromMiddle.over(fromMiddle.plus(20).sqrt()).times(0.015).plus(1));
    Value rotated = rotation(hue).times(vividness(meanChroma)).times(inChroma).times(inHue);
    return inLightness
        .pow(2)
        .plus(inChroma.pow(2))
        .plus(inHue.pow(2))
        .plus(rotated)
        .max(zero)
        .sqrt();
  }

  private static Value hueWeight(Ab hue) {
    Ab twice = hue.turned(hue);
    return hue.cosineFrom(30)
        .times(-0.17)
        .plus(twice.a.times(0.24))
        .plus(twice.turned(hue).cosineFrom(-6).times(0.32))
        .minus(twice.turned(twice).cosineFrom(63).times(0.20))
        .plus(1);
  }

  /** The turn of the ellipses among the blues, around 275 degrees. */
  private static Value rotation(Ab hue) {
    Value fromBlue = hue.cosineFrom(275 + 90).apply(Operator.ATAN2, hue.cosineFrom(275));
    Value bell = fromBlue.times(1 / StrictMath.toRadians(25)).pow(2).times(-1).apply(Operator.EXP);
    return bell.times(StrictMath.toRadians(60)).apply(Operator.SIN).times(-2);
  }

  private static Value vividness(Value chroma) {
    Value seventh = chroma.pow(2).times(chroma).pow(2).times(chroma);
    return seventh.over(seventh.plus(StrictMath.pow(25, 7))).sqrt();
  }

  private static Value mean(Value a, Value b) {
    return a.plus(b).times(0.5);
  }
}
