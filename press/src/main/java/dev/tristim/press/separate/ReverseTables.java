package dev.tristim.press.separate;

import dev.tristim.engine.Supervisor;
import dev.tristim.press.model.Colorimetry;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Makes the tables from Lab to inks. Each node is first separated alone. Then the table is relaxed
 * as a whole, trading the error of the colours between its nodes against the smoothness of its
 * inks.
 */
public final class ReverseTables {
  /** The side of the cubes of Lab that each hold one of the colours whose error is counted. */
  private static final double SAMPLE_SPACING = 1.7;

  private static final double SAMPLE_WEIGHT = 2.2;

  /** What an error counts at a node of the grey axis, where at other nodes it counts under 1. */
  private static final double GREY_WEIGHT = 30;

  /** What a whole ink of unwanted black counts, against a unit of Lab. */
  private static final double BLACK_WEIGHT = 30;

  private final Gamut gamut;
  private final InkLimits limits;
  private final BlackGeneration blackGeneration;
  private final Supervisor supervisor;
  private final List<double[]> printable;

  /**
   * The values at the nodes of a grid, b* fastest.
   *
   * @param values the inks of each node, or its distance
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  public record Table(LabGrid grid, double[] values) {}

  public ReverseTables(
      ForwardTable press,
      InkLimits limits,
      BlackGeneration blackGeneration,
      Supervisor supervisor) {
    this.limits = limits;
    this.blackGeneration = blackGeneration;
    this.supervisor = supervisor;
    gamut = new Gamut(press, limits);
    printable = gamut.colors(SAMPLE_SPACING, supervisor);
  }

  /** Returns the recipe of the darkest grey. */
  public double[] blackRecipe() {
    return gamut.blackRecipe().clone();
  }

  public Table colorimetric() {
    double[] black = {gamut.black()[0], 0, 0};
    LabGrid grid = new LabGrid(printable, black[0]);
    ColorErrors errors = new ColorErrors(gamut.press(), limits);
    printable.forEach(lab -> errors.add(grid.place(lab), Goal.byDifference(lab, SAMPLE_WEIGHT)));
    // Users convert both with black point compensation and without.
    return solve(
        grid,
        Rendering.colorimetric(gamut),
        black[0],
        errors,
        List.of(lab -> lab, lab -> Colorimetry.withBlack(lab, new double[3], black)));
  }

  /** Takes the L* of the black that sources send under this intent. */
  public Table perceptual(double sourceBlack) {
    return compressed(Rendering.perceptual(gamut, new double[] {sourceBlack, 0, 0}), sourceBlack);
  }

  /** Takes the L* of the black that sources send under this intent. */
  public Table saturation(double sourceBlack) {
    return compressed(Rendering.saturation(gamut, new double[] {sourceBlack, 0, 0}), sourceBlack);
  }

  private Table compressed(Rendering rendering, double sourceBlack) {
    double[] black = {sourceBlack, 0, 0};
    return solve(
        new LabGrid(printable, sourceBlack),
        rendering,
        sourceBlack,
        new ColorErrors(gamut.press(), limits),
        List.of(lab -> Colorimetry.withBlack(lab, new double[3], black)));
  }

  private Table solve(
      LabGrid grid,
      Rendering rendering,
      double sourceBlack,
      ColorErrors errors,
      List<UnaryOperator<double[]>> ways) {
    int inks = limits.inks();
    double[] table = new double[LabGrid.NODES * inks];
    for (int node = 0; node < LabGrid.NODES; node++) {
      supervisor.checkpoint();
      double[] lab = grid.lab(node);
      double[] wanted = rendering.wanted().apply(lab);
      double[] recipe = blackGeneration.apply(gamut, gamut.nearest(wanted, rendering.hueWeight()));
      System.arraycopy(recipe, 0, table, node * inks, inks);
      // The further outside a colour is, the less it matters which one stands in for it.
      double outside = gamut.distance(wanted, recipe) / 10;
      double weight = Goal.chroma(lab) == 0 ? GREY_WEIGHT : (0.1 + 0.5 / (1 + outside * outside));
      errors.add(grid.place(lab), goal(recipe, weight));
    }
    BitSet fixed = new BitSet();
    for (int step = 0; grid.axes()[0][step] <= sourceBlack; step++) {
      fix(LabGrid.grey(step), gamut.blackRecipe(), table, fixed);
    }
    fix(LabGrid.grey(LabGrid.POINTS - 1), new double[inks], table, fixed);
    List<Costs.Term> terms =
        List.of(errors, new Bending(grid, inks), new Kinks(grid, inks, ways, supervisor));
    return new Table(grid, Relaxation.of(table, fixed, terms, limits, supervisor));
  }

  private Goal goal(double[] recipe, double weight) {
    double scale = Math.sqrt(weight);
    double[] lab = gamut.press().at(recipe);
    Goal goal = Goal.of(lab, scale, scale / (1 + 0.01 * Goal.chroma(lab)), scale);
    if (!limits.hasBlack()) {
      return goal;
    }
    // Aiming below zero keeps smoothing from scattering black dots over skin and highlights.
    double black = recipe[InkLimits.BLACK];
    return goal.withBlack(
        black < 0.002 ? -0.05 - Math.max(lab[0] - 70, 0) / 60 : black, BLACK_WEIGHT * weight);
  }

  private static void fix(int node, double[] recipe, double[] table, BitSet fixed) {
    System.arraycopy(recipe, 0, table, node * recipe.length, recipe.length);
    fixed.set(node);
  }

  /**
   * Returns about how far each node is outside the gamut, in units of Lab. Inside, it is negative.
   */
  public Table distances() {
    LabGrid grid = new LabGrid(printable, gamut.black()[0]);
    double[] outside = new double[LabGrid.NODES];
    for (int node = 0; node < LabGrid.NODES; node++) {
      supervisor.checkpoint();
      double[] color = HueSpace.of(grid.lab(node));
      outside[node] = gamut.distance(color, gamut.nearest(color, 1));
    }
    // Equal steps to each side of the surface put the zero between two nodes near its true place.
    double[] distances = outside.clone();
    for (int node = 0; node < LabGrid.NODES; node++) {
      if (outside[node] < 0.05) {
        distances[node] = -depth(grid, node, outside);
      }
    }
    return new Table(grid, distances);
  }

  private static double depth(LabGrid grid, int node, double[] outside) {
    double depth = 4;
    for (int axis = 0; axis < 3; axis++) {
      int index = LabGrid.index(node, axis);
      for (int next = Math.max(index - 1, 0);
          next <= Math.min(index + 1, LabGrid.POINTS - 1);
          next++) {
        double beyond = outside[node + (next - index) * LabGrid.STRIDES[axis]];
        if (beyond >= 0.05) {
          depth =
              Math.min(
                  depth, Math.abs(grid.axes()[axis][next] - grid.axes()[axis][index]) - beyond);
        }
      }
    }
    return Math.max(depth, 0);
  }
}
