package dev.tristim.press.separate;

import dev.tristim.engine.Supervisor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The colours that a press prints within its limits. It serves one thread. */
final class Gamut {
  private static final int SEED_STEPS = 6;

  /** Outside the gamut, chroma is given up before lightness, and lightness before hue. */
  private static final double LIGHTNESS_WEIGHT = 1.5;

  /**
   * Greys have no hue to keep, and must stay grey: at this chroma, half of that concern is left.
   */
  private static final double GREYISH = 10;

  /** The chroma that black may have, for the sake of depth. */
  private static final double NEUTRAL = 0.42;

  private final ForwardTable press;
  private final ForwardTable byHue;
  private final InkLimits limits;
  private final Quadratic quadratic;
  private final double[][] seeds;
  private final double[] seedColors;
  private final double[] black;

  Gamut(ForwardTable press, InkLimits limits) {
    this.press = press;
    this.limits = limits;
    byHue = press.map(HueSpace::of);
    quadratic = new Quadratic(limits);
    seeds = seeds(limits);
    seedColors =
        Arrays.stream(seeds).flatMapToDouble(seed -> Arrays.stream(byHue.at(seed))).toArray();
    // An RGB printer's driver has chosen its black, and users expect that one.
    black = limits.hasBlack() ? darkestGrey() : new double[] {1, 1, 1};
  }

  private static double[][] seeds(InkLimits limits) {
    double[][] seeds = new double[Math.powExact(SEED_STEPS + 1, limits.inks())][limits.inks()];
    for (int i = 0; i < seeds.length; i++) {
      for (int ink = 0, rest = i; ink < limits.inks(); ink++, rest /= SEED_STEPS + 1) {
        seeds[i][ink] = limits.most(ink) * (rest % (SEED_STEPS + 1) / (double) SEED_STEPS);
      }
    }
    // The surface of the gamut is made of recipes with no more than two inks between their ends.
    return Arrays.stream(seeds)
        .filter(
            seed ->
                IntStream.range(0, seed.length)
                        .filter(ink -> seed[ink] > 0 && seed[ink] < limits.most(ink))
                        .count()
                    <= 2)
        .map(limits::confine)
        .toArray(double[][]::new);
  }

  /**
   * Returns the darkest recipe that looks neutral. The last of the ink darkens little, so it has a
   * price.
   */
  private double[] darkestGrey() {
    List<double[]> found = new ArrayList<>();
    for (double total = Math.min(limits.total(), 4);
        total >= Math.min(limits.total(), 1);
        total -= 0.05) {
      InkLimits less = new InkLimits(limits.inks(), total, limits.black());
      for (double weight = 1; weight < 20; weight *= 1.05) {
        Goal goal = Goal.of(new double[3], 1, weight, weight).withBlack(1, 1000);
        found.add(
            new Quadratic(less).search(press, goal, less.confine(new double[] {0.7, 0.6, 0.6, 1})));
      }
    }
    return Collections.min(found, Comparator.comparingDouble(this::blackness));
  }

  private double blackness(double[] recipe) {
    double[] lab = press.at(recipe);
    return lab[0] + 10 * Math.max(Goal.chroma(lab) - NEUTRAL, 0) + Arrays.stream(recipe).sum();
  }

  ForwardTable press() {
    return press;
  }

  InkLimits limits() {
    return limits;
  }

  double[] blackRecipe() {
    return black;
  }

  double[] black() {
    return press.at(black);
  }

  /** Returns a recipe for the printable colour that best stands in for one in {@link HueSpace}. */
  double[] nearest(double[] color, double hueWeight) {
    double chroma = Goal.chroma(color) / GREYISH;
    // A dark colour that printed lighter than its tints would make a band in their gradient.
    double lightness =
        LIGHTNESS_WEIGHT
            * (1
                + 0.8
                    * Math.clamp((65 - color[0]) / 30, 0, 1)
                    * chroma
                    * chroma
                    / (25 + chroma * chroma));
    Goal goal = Goal.of(color, lightness, 1 + (hueWeight - 1) / (1 + chroma * chroma), hueWeight);
    int best = 0;
    double least = Double.MAX_VALUE;
    for (int i = 0; i < seedColors.length; i += 3) {
      double cost = goal.cost(seedColors[i], seedColors[i + 1], seedColors[i + 2]);
      if (cost < least) {
        least = cost;
        best = i / 3;
      }
    }
    return quadratic.search(byHue, goal, seeds[best]);
  }

  /** Returns how far what a recipe prints is from a colour in {@link HueSpace}. */
  double distance(double[] color, double[] recipe) {
    double[] printed = byHue.at(recipe);
    return Math.sqrt(Goal.of(color, 1, 1, 1).cost(printed[0], printed[1], printed[2]));
  }

  /** Returns the recipe of the same colour whose black is nearest to this much. */
  double[] withBlack(double[] recipe, double wanted) {
    Goal same = Goal.of(press.at(recipe), 1, 1, 1);
    // The recipes of one colour lie in a narrow, curved valley, so the black is first set by force.
    double[] forced = quadratic.search(press, same.withBlack(wanted, 1e4), recipe);
    return quadratic.search(press, same.withBlack(wanted, 3), forced);
  }

  /** Returns printable colours, one in each cube of Lab of this side, with many on the surface. */
  List<double[]> colors(double side, Supervisor supervisor) {
    Random random = new Random(1);
    Map<Integer, double[]> cubes = new TreeMap<>();
    double[] recipe = new double[limits.inks()];
    for (int i = 0; i < 600_000; i++) {
      supervisor.checkpoint();
      Arrays.setAll(recipe, ink -> limits.most(ink) * (1.1 * random.nextDouble() - 0.05));
      // Recipes that lack one ink fill the gamut evenly, where the rest crowd into its shadows.
      recipe[random.nextInt(recipe.length)] *= limits.hasBlack() && i % 8 != 0 ? 0 : 1;
      double[] lab = press.at(limits.confine(recipe));
      int cube = 0;
      for (double value : lab) {
        cube = cube << 10 | (int) (value / side + 512);
      }
      cubes.putIfAbsent(cube, lab);
    }
    return List.copyOf(cubes.values());
  }
}
