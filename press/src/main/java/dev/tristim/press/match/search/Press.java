package dev.tristim.press.match.search;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Transform;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * A forward table, read in amounts of ink. An RGB or grey device has inks too: each is what its
 * value lacks of white.
 */
final class Press {

  private final Transform forward;
  private final boolean additive;
  private final double limit;

  /** Takes the highest sum of inks, in which a solid is 1. */
  Press(Transform forward, double limit) {
    this.forward = forward;
    this.limit = limit;
    ColorSpace space = ColorSpace.of(forward.inputSpace(), forward.inputChannels());
    additive = !space.isInk() && !space.isUnnamed();
  }

  Transform forward() {
    return forward;
  }

  int inks() {
    return forward.inputChannels();
  }

  double limit() {
    return limit;
  }

  /** Returns the Lab of amounts that stand one recipe after another, and overwrites them. */
  float[] print(float[] amounts) {
    for (int i = 0; additive && i < amounts.length; i++) {
      amounts[i] = 1 - amounts[i];
    }
    return lab(forward, amounts);
  }

  /** Returns the Lab of device values. */
  static float[] lab(Transform forward, float[] values) {
    float[] lab = new float[values.length / forward.inputChannels() * 3];
    forward.apply(MemorySegment.ofArray(values), MemorySegment.ofArray(lab));
    return lab;
  }

  /** Lowers the inks of a set, all in proportion, until the recipe keeps to the limit. */
  void fit(double[] amounts, long inks) {
    double excess = -limit;
    double movable = 0;
    for (int i = 0; i < amounts.length; i++) {
      excess += amounts[i];
      movable += has(inks, i) ? amounts[i] : 0;
    }
    for (int i = 0; excess > 0 && i < amounts.length; i++) {
      if (has(inks, i) && amounts[i] > 0) {
        amounts[i] *= Math.max(0, 1 - excess / movable);
      }
    }
  }

  /** Returns device values in so many steps, which keep to the limit as floats and in print. */
  float[] rounded(double[] amounts, double steps) {
    long[] counts = Arrays.stream(amounts).mapToLong(x -> Math.round(x * steps)).toArray();
    float[] values = new float[counts.length];
    while (true) {
      double sum = 0;
      int heaviest = 0;
      for (int i = 0; i < values.length; i++) {
        values[i] = (float) (additive ? 1 - counts[i] / steps : counts[i] / steps);
        sum += Math.max(counts[i] / steps, (float) (counts[i] / steps));
        // A solid is the last to give way.
        if (weight(counts[i], steps) > weight(counts[heaviest], steps)) {
          heaviest = i;
        }
      }
      if (sum <= limit) {
        return values;
      }
      counts[heaviest]--;
    }
  }

  private static double weight(long count, double steps) {
    return count >= steps ? 0.5 : count;
  }

  /** Returns the set of all inks. A set has one bit for each. */
  long all() {
    return (1L << inks()) - 1;
  }

  static boolean has(long inks, int ink) {
    return ((inks >> ink) & 1) != 0;
  }
}
