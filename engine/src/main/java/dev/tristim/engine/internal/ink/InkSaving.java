package dev.tristim.engine.internal.ink;

import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Table;
import dev.tristim.engine.internal.stage.Value;
import java.util.List;

/**
 * Replaces the grey that C, M and Y make together by K, at the same colour. It works on a link's
 * inks, so one table serves every source of a press.
 */
final class InkSaving {

  private static final int POINTS = 17;

  /** No ink changes by more than this many times the weakest of C, M and Y, so pure stays pure. */
  private static final double GROWTH = 2;

  private InkSaving() {}

  /**
   * Returns a table of the change to each ink. K is its first axis, so that its tetrahedra follow
   * the weakest of C, M and Y.
   *
   * @param share of the most that can be saved
   */
  static Table solve(Press press, double share) {
    return Table.sample(
        new int[] {POINTS, POINTS, POINTS, POINTS},
        Press.INKS,
        Table.Interpolation.TETRAHEDRAL,
        place -> change(press, new double[] {place[1], place[2], place[3], place[0]}, share));
  }

  private static double[] change(Press press, double[] inks, double share) {
    double grey = Math.min(inks[0], Math.min(inks[1], inks[2]));
    if (grey == 0) {
      return new double[Press.INKS];
    }
    double[] color = press.color(inks);
    double[] guess = Press.plus(inks, new double[] {-1, -1, -1, 1 - inks[Press.BLACK]}, grey);
    // Of the inks that print this colour, those nearest to solid K have the most K.
    double[] most =
        press.matchFrom(guess, goal(color, new double[] {0, 0, 0, 1}, inks, grey), Press.sum(inks));
    // A blend of two separations is another colour, and the pull towards K has darkened it a
    // little.
    double[] wanted = Press.plus(inks, Press.plus(most, inks, -1), share);
    return Press.plus(press.match(goal(color, wanted, inks, grey), Press.sum(inks)), inks, -1);
  }

  private static Goal goal(double[] color, double[] wanted, double[] given, double grey) {
    Goal goal = new Goal(color, wanted);
    for (int ink = 0; ink < Press.BLACK; ink++) {
      goal.least[ink] = Math.max(0, given[ink] - GROWTH * grey);
      goal.most[ink] = given[ink];
    }
    goal.least[Press.BLACK] = given[Press.BLACK];
    goal.most[Press.BLACK] = Math.min(1, given[Press.BLACK] + GROWTH * grey);
    return goal;
  }

  /** Applies a table of {@link #solve}. */
  static Chain apply(Chain chain, Table changes) {
    Formulas formulas = new Formulas(chain);
    List<Value> inks = formulas.inks();
    List<Value> change =
        formulas.lookUp(
            changes, List.of(inks.get(Press.BLACK), inks.get(0), inks.get(1), inks.get(2)));
    return formulas.giving(ink -> Formulas.unit(inks.get(ink).plus(change.get(ink))));
  }
}
