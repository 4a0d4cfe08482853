package dev.tristim.press.separate;

import dev.tristim.engine.Supervisor;
import java.util.BitSet;
import java.util.List;

/** Moves all the nodes of a table towards the least total cost, by Nesterov's projected descent. */
final class Relaxation {
  private static final int ROUNDS = 50;
  private static final double DAMPING = 20;

  private Relaxation() {}

  /** Returns the relaxed table. The fixed nodes keep their recipes. */
  static double[] of(
      double[] start,
      BitSet fixed,
      List<Costs.Term> terms,
      InkLimits limits,
      Supervisor supervisor) {
    int inks = limits.inks();
    double[] table = start.clone();
    double[] ahead = start.clone();
    Costs costs = new Costs(inks);
    Quadratic cost = new Quadratic(limits);
    double[] recipe = new double[inks];
    for (int round = 0; round < ROUNDS; round++) {
      costs.clear();
      for (Costs.Term term : terms) {
        supervisor.checkpoint();
        term.addTo(costs, ahead);
      }
      // The last rounds have no momentum, so that the table comes to rest.
      double momentum = round < ROUNDS - 6 ? Math.min(round / (round + 3.0), 0.85) : 0;
      for (int node = fixed.nextClearBit(0);
          node < LabGrid.NODES;
          node = fixed.nextClearBit(node + 1)) {
        int at = node * inks;
        System.arraycopy(ahead, at, recipe, 0, inks);
        costs.copyTo(node, cost);
        cost.descend(recipe, DAMPING);
        for (int ink = 0; ink < inks; ink++) {
          double moved = recipe[ink] - table[at + ink];
          table[at + ink] = recipe[ink];
          recipe[ink] += momentum * moved;
        }
        System.arraycopy(limits.confine(recipe), 0, ahead, at, inks);
      }
    }
    return table;
  }
}
