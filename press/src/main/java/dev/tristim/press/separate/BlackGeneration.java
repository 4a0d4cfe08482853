package dev.tristim.press.separate;

/**
 * How much of a colour's grey is printed in black ink.
 *
 * @param start where black begins, as a share of the way from the paper to the darkest grey
 * @param amount from 0 for little black to 1 for much
 */
public record BlackGeneration(double start, double amount) {

  /** Returns the recipe of the same colour with the black that it should have. */
  double[] apply(Gamut gamut, double[] recipe) {
    if (!gamut.limits().hasBlack()) {
      return recipe;
    }
    double[] heaviest = gamut.withBlack(recipe, 1);
    double grey = Math.min(heaviest[0], Math.min(heaviest[1], heaviest[2]));
    double[] clean = {heaviest[0] - grey, heaviest[1] - grey, heaviest[2] - grey, 0};
    double top = gamut.press().at(clean)[0];
    double darkness = (top - gamut.press().at(recipe)[0]) / Math.max(top - gamut.black()[0], 1);
    double most = heaviest[InkLimits.BLACK];
    double onGreys = Math.min(gamut.blackRecipe()[InkLimits.BLACK] * curve(darkness), most);
    // The deepest shades of a vivid colour can only be printed with all the black that they take.
    // Leaning towards that early spares the plates a sudden change.
    double vivid = Math.max(clean[0], Math.max(clean[1], clean[2]));
    double leaning = vivid * vivid * smoothStep(darkness / (start + 0.1));
    return gamut.withBlack(heaviest, onGreys + leaning * (most - onGreys));
  }

  private double curve(double darkness) {
    double t = Math.clamp((darkness - start) / (1 - start), 0, 1);
    double late = StrictMath.pow(t, 2 + 5 * Math.max(0.5 - amount, 0));
    return 1 - StrictMath.pow(1 - late, 1 + 8 * Math.max(amount - 0.5, 0));
  }

  private static double smoothStep(double x) {
    double t = Math.clamp(x, 0, 1);
    return t * t * (3 - 2 * t);
  }
}
