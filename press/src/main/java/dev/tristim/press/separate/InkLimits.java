package dev.tristim.press.separate;

/**
 * The recipes that may be printed.
 *
 * @param inks four, of which black is the last, or the three inverted channels of an RGB printer
 * @param total the most of all inks together
 * @param black the most black
 */
public record InkLimits(int inks, double total, double black) {
  static final int BLACK = 3;

  boolean hasBlack() {
    return inks > BLACK;
  }

  double most(int ink) {
    return ink == BLACK ? black : 1;
  }

  /** Brings a recipe within the limits, taking any excess from the coloured inks. */
  double[] confine(double[] recipe) {
    for (int ink = 0; ink < inks; ink++) {
      recipe[ink] = Math.max(0, Math.min(recipe[ink], most(ink)));
    }
    double colored = recipe[0] + recipe[1] + recipe[2];
    double room = total - (hasBlack() ? recipe[BLACK] : 0);
    if (colored > room) {
      for (int ink = 0; ink < BLACK; ink++) {
        recipe[ink] *= room / colored;
      }
    }
    return recipe;
  }
}
