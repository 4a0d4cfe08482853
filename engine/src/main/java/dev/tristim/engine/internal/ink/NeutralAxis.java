package dev.tristim.engine.internal.ink;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.Sampled;
import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.Value;
import dev.tristim.engine.internal.support.Supervision;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** The inputs that are to print with K alone, from paper at 0 to black at 1, and their K. */
final class NeutralAxis {
  /** Every 8-bit code is a sample. */
  private static final int SAMPLES = 4 * 255 + 1;

  /** How far from the axis, in any channel, the link is its ordinary self again. */
  private static final double REACH = 0.25;

  /** Nearer than this, what sampling leaves of the other inks is faded out. */
  private static final double EXACT = 0.002;

  /** The most L* over which a black that is lighter than solid K is drawn down to it. */
  private static final double DEEPENING = 8;

  /** Less K than this on bare paper would show as stray dots, not as a tone. */
  private static final double SCUM = 0.01;

  private final Space source;
  private final boolean fromInks;
  private final boolean unbounded;
  private final float[] black;

  /** Takes the link without any rule, from CMYK, RGB or grey. */
  NeutralAxis(Chain ordinary, Press press) {
    source = ordinary.input();
    fromInks = source.kind() == Space.Kind.INK;
    double[][] inks = alongAxis(ordinary);
    unbounded = !fromInks && (differ(ordinary, 1, 2) || differ(ordinary, 0, -0.25));
    black =
        sameLightness(lightness(press, i -> inks[i]), lightness(press, i -> onlyBlack(level(i))));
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

  /** Returns L* along a ramp, never rising. */
  private static double[] lightness(Press press, IntFunction<double[]> ramp) {
    double[] lightness = new double[SAMPLES];
    Arrays.setAll(lightness, i -> press.color(ramp.apply(i))[0]);
    for (int i = 1; i < SAMPLES; i++) {
      lightness[i] = Math.min(lightness[i], lightness[i - 1]);
    }
    return lightness;
  }

  /** Matches lightness, except that the shadows bend to end at solid K without clipping. */
  private static float[] sameLightness(double[] wanted, double[] ofBlack) {
    double end = wanted[SAMPLES - 1];
    double gap = ofBlack[SAMPLES - 1] - end;
    double shadows =
        Math.min(wanted[0] - end, gap > 0 ? 2.5 * gap : Math.min(-2.5 * gap, DEEPENING));
    float[] black = new float[SAMPLES];
    int above = 0;
    for (int i = 0; i < SAMPLES - 1; i++) {
      double depth = shadows > 0 ? Math.max(0, 1 - (wanted[i] - end) / shadows) : 0;
      double aim = wanted[i] + gap * depth * depth;
      while (above < SAMPLES - 2 && ofBlack[above + 1] > aim) {
        above++;
      }
      double drop = ofBlack[above] - ofBlack[above + 1];
      double fraction = drop > 0 ? Math.clamp((ofBlack[above] - aim) / drop, 0, 1) : 0;
      black[i] = (float) ((above + fraction) / (SAMPLES - 1));
    }
    float atPaper = black[0];
    for (int i = 0; atPaper < SCUM && i < SAMPLES; i++) {
      black[i] = (black[i] - atPaper) / (1 - atPaper);
    }
    black[SAMPLES - 1] = 1;
    return black;
  }

  private static double level(int sample) {
    return sample / (SAMPLES - 1.0);
  }

  private static double[] onlyBlack(double black) {
    return new double[] {0, 0, 0, black};
  }
}
