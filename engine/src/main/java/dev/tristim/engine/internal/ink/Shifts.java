package dev.tristim.engine.internal.ink;

import dev.tristim.engine.internal.color.Ciede2000;
import dev.tristim.engine.internal.optimize.Optimizer;
import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Range;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.support.Supervision;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** Sums up how far ink rules move colours, in CIEDE2000. */
public final class Shifts {
  /** The most that a colour should move, unless a rule leaves no way to print it. */
  public static final double TOLERANCE = 1.5;

  // The rules for black and grey are meant to change what is darker or greyer.
  private static final double LEAST_LIGHTNESS = 25;
  private static final double LEAST_CHROMA = 5;

  // Most limits cost next to nothing, which a few colours show sooner than a link compiles.
  private static final int FIRST_SAMPLES = 200;
  private static final int SAMPLES = 4000;
  private static final double SLIGHT = 0.5;

  private int count;
  private double sum;
  private double largest;

  /** Takes the Lab of a colour without the rules and with them. */
  public void add(double[] without, double[] with) {
    double shift = Ciede2000.between(without, with);
    count++;
    sum += shift;
    if (without[0] >= LEAST_LIGHTNESS && StrictMath.hypot(without[1], without[2]) >= LEAST_CHROMA) {
      largest = Math.max(largest, shift);
    }
  }

  public double mean() {
    return sum / Math.max(1, count);
  }

  /** Returns the largest shift of a colour that is neither dark nor grey. */
  public double largest() {
    return largest;
  }

  /**
   * Compares two links on a fixed sample.
   *
   * @param own colours that a rule is for, which a sample would miss
   * @param touched tells from the ordinary inks whether the rules can have changed them
   */
  static Shifts between(
      Chain ordinary, Chain ruled, Press press, List<double[]> own, Predicate<double[]> touched) {
    Reference without = new Reference(Optimizer.optimize(ordinary));
    Reference with = new Reference(ruled);
    SplittableRandom random = new SplittableRandom(0);
    Shifts shifts = new Shifts();
    double[] given = new double[Press.INKS];
    double[] inks = new double[Press.INKS];
    for (int i = 0; i < (shifts.largest < SLIGHT ? FIRST_SAMPLES : SAMPLES); i++) {
      Supervision.checkpoint();
      double[] input = i < own.size() ? own.get(i) : sample(ordinary.input(), i, random);
      without.evaluate(input, given);
      if (touched.test(given)) {
        with.evaluate(input, inks);
        shifts.add(press.color(given), press.color(inks));
      } else {
        shifts.count++;
      }
    }
    return shifts;
  }

  /** Half are spread evenly. The others lie near the neutral axis, or have two inks at most. */
  private static double[] sample(Space space, int index, SplittableRandom random) {
    double[] color = new double[space.channels()];
    Arrays.setAll(color, _ -> random.nextDouble());
    if (index % 4 == 2 && space.equals(Space.RGB)) {
      double grey = random.nextDouble();
      Arrays.setAll(color, i -> grey + 0.25 * (color[i] - grey));
    } else if (index % 4 == 2 && space.equals(Space.CMYK)) {
      Arrays.setAll(color, i -> i == Press.BLACK ? color[i] : 0.25 * color[i]);
    } else if (index % 4 == 3 && space.equals(Space.CMYK)) {
      color[index % 3] = 0;
      color[Press.BLACK] = 0;
    }
    for (int i = 0; i < color.length; i++) {
      Range range = space.nominalRange(i);
      color[i] = range.low() + color[i] * range.span();
    }
    return color;
  }
}
