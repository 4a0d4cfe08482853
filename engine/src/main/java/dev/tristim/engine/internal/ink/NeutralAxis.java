package dev.tristim.engine.internal.ink;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.Sampled;
import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.Value;
import dev.tristim.engine.internal.support.Supervision;
import dev.tristim.engine.internal.support.Warnings;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The inputs that are to print with K alone, from paper at 0 to black at 1, and their K. */
final class NeutralAxis {
  /** Every 8-bit code is a sample. */
  private static final int SAMPLES = 4 * 255 + 1;

  /** How far from the axis, in any channel, the link is its ordinary self again. */
  private static final double REACH = 0.25;

  /** Nearer than this, what sampling leaves of the other inks is faded out. */
  private static final double EXACT = 0.002;

  private final Space source;
  private final boolean fromInks;
  private final boolean unbounded;
  private final float[] black;

  /**
   * Takes the link without any rule, from CMYK, RGB or grey.
   *
   * @param steepest the most K for each unit of the way from paper
   */
  NeutralAxis(Chain ordinary, Press press, double steepest, Warnings warnings) {
    source = ordinary.input();
    fromInks = source.kind() == Space.Kind.INK;
    double[][] inks = alongAxis(ordinary);
    unbounded = !fromInks && (differ(ordinary, 1, 2) || differ(ordinary, 0, -0.25));
    BlackRamp ramp = new BlackRamp(lightness(press, i -> onlyBlack(level(i))));
    black = ramp.matching(lightness(press, i -> inks[i]), fromInks, warnings);
    for (int i = 0; Double.isFinite(steepest) && i < SAMPLES; i++) {
      black[i] = (float) Math.min(black[i], steepest * level(i));
    }
  }

  /**
   * Moves the first channel alone, away from white and black, where the press would clip anyway.
   */
  private static boolean differ(Chain chain, double edge, double beyond) {
    double[] color = chain.input().uniform(0.3);
    color[0] = edge;
    double[] atEdge = Reference.evaluate(chain, color);
    color[0] = beyond;
    return !Arrays.equals(atEdge, Reference.evaluate(chain, color));
  }

  /** Returns whether the link tells input outside 0..1 from that at its ends. */
  boolean isUnbounded() {
    return unbounded;
  }

  /** Returns the curve from a place on the axis to its K. */
  Curve black() {
    return new Sampled(black);
  }

  /**
   * Returns the link with the axis in K alone. Colours near it take a share of the same change, so
   * that they keep their tint: a blend towards the grey would wash them out.
   */
  Chain inBlackAlone(Chain chain) {
    Formulas formulas = new Formulas(chain);
    List<Value> input = formulas.input();
    Value place =
        fromInks ? input.get(Press.BLACK) : Formulas.sum(input).times(-1.0 / input.size()).plus(1);
    Value pureBlack = place.apply(black());
    IntFunction<Value> pure = ink -> ink == Press.BLACK ? pureBlack : formulas.constant(0);
    if (input.size() == 1) {
      return formulas.giving(pure);
    }
    // A bright colour must not pass for grey because its channels clip alike.
    List<Value> given = unbounded ? formulas.unclippedInput() : input;
    Value strongest = given.get(0).max(given.get(1)).max(given.get(2));
    Value distance =
        fromInks ? strongest : strongest.minus(given.get(0).min(given.get(1)).min(given.get(2)));
    Value share = Formulas.nearness(distance, REACH);
    Value offAxis = Formulas.unit(distance.times(1 / EXACT));
    List<Value> inks = formulas.inks();
    double[][] onAxis = alongAxis(chain);
    return formulas.giving(
        ink -> {
          Value moved =
              Formulas.unit(inks.get(ink).plus(share.times(place.apply(change(onAxis, ink)))));
          return pure.apply(ink).plus(offAxis.times(moved.minus(pure.apply(ink))));
        });
  }

  private double[][] alongAxis(Chain chain) {
    double[][] inks = new double[SAMPLES][Press.INKS];
    Reference link = new Reference(chain);
    for (int i = 0; i < SAMPLES; i++) {
      Supervision.checkpoint();
      link.evaluate(fromInks ? onlyBlack(level(i)) : source.uniform(1 - level(i)), inks[i]);
    }
    return inks;
  }

  private Curve change(double[][] onAxis, int ink) {
    float[] samples = new float[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      samples[i] = (float) ((ink == Press.BLACK ? black[i] : 0) - onAxis[i][ink]);
    }
    return new Sampled(samples);
  }

  private static double[] lightness(Press press, IntFunction<double[]> ramp) {
    return IntStream.range(0, SAMPLES).mapToDouble(i -> press.color(ramp.apply(i))[0]).toArray();
  }

  private static double level(int sample) {
    return sample / (SAMPLES - 1.0);
  }

  private static double[] onlyBlack(double black) {
    return new double[] {0, 0, 0, black};
  }
}
