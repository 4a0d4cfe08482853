package dev.tristim.press.separate;

import java.util.Arrays;

/**
 * How much of a colour's grey is printed in black ink.
 *
 * @param start where black begins, as a share of the way from the paper to the darkest grey
 * @param amount from 0 for little black to 1 for much
 */
public record BlackGeneration(double start, double amount) {
  /** The proportions in which process inks make a dark grey. */
  private static final double[] GREY = {1, 0.85, 0.72, 0};

  /** Returns the recipe of the same colour with the black that it should have. */
  double[] apply(Gamut gamut, double[] recipe) {
    if (!gamut.limits().hasBlack()) {
      return recipe;
    }
    double[] heaviest = gamut.withBlack(recipe, 1);
    double[] clean = withoutGrey(heaviest);
    double top = gamut.press().at(clean)[0];
    double darkness = (top - gamut.press().at(recipe)[0]) / Math.max(top - gamut.black()[0], 1);
    double most = heaviest[InkLimits.BLACK];
    double onGreys = Math.min(gamut.blackRecipe()[InkLimits.BLACK] * curve(darkness), most);
    // The deepest shades of a vivid colour can only be printed with all the black that they take.
    // Leaning towards that early spares the plates a sudden change.
    double vivid = Math.max(clean[0], Math.max(clean[1], clean[2]));
    double leaning = 0.5 * vivid * vivid * smoothStep(darkness / (start + 0.1));
    return gamut.withBlack(heaviest, onGreys + leaning * (most - onGreys));
  }

  private static double[] withoutGrey(double[] recipe) {
    double grey = Math.min(recipe[0] / GREY[0], Math.min(recipe[1] / GREY[1], recipe[2] / GREY[2]));
    double[] clean = new double[GREY.length];
    Arrays.setAll(
        clean, ink -> ink == InkLimits.BLACK ? 0 : Math.max(recipe[ink] - grey * GREY[ink], 0));
    return clean;
  }

  /** Black rises steeply at the end, so that the inks under it need not fall on the way there. */
  private double curve(double darkness) {
    double t = Math.clamp((darkness - start) / (1 - start), 0, 1);
    double usual = 0.72 * StrictMath.pow(t, 1.4) + 0.28 * t * t * t * t;
    double late = StrictMath.pow(usual, 1 + 4 * Math.max(0.5 - amount, 0));
    return 1 - StrictMath.pow(1 - late, 1 + 6 * Math.max(amount - 0.5, 0));
  }

  private static double smoothStep(double x) {
    double t = Math.clamp(x, 0, 1);
    return t * t * (3 - 2 * t);
  }
}
