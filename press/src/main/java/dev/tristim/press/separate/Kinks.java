package dev.tristim.press.separate;

import dev.tristim.engine.Supervisor;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;

/** The cost of the sharp turns of an ink along gradients, which print as bands. */
final class Kinks implements Costs.Term {
  private static final int GRADIENTS = 3000;
  private static final int STEPS = 64;

  /** A second difference of ink below this is free. */
  private static final double UNSEEN = 0.02;

  private static final double WEIGHT = 20000;

  private final int inks;
  private final List<LabGrid.Place[]> gradients = new ArrayList<>();
  private final double[] shares = new double[LabGrid.NODES];

  /** Takes the ways in which the colours of gradients reach the table. */
  Kinks(LabGrid grid, int inks, List<UnaryOperator<double[]>> ways, Supervisor supervisor) {
    this.inks = inks;
    Random random = new Random(2);
    for (int i = 0; i < GRADIENTS * ways.size(); i++) {
      supervisor.checkpoint();
      double[] from = end(random);
      double[] to = end(random);
      LabGrid.Place[] places = new LabGrid.Place[STEPS + 1];
      for (int step = 0; step <= STEPS; step++) {
        double t = (double) step / STEPS;
        double[] lab =
            Srgb.lab(
                from[0] + t * (to[0] - from[0]),
                from[1] + t * (to[1] - from[1]),
                from[2] + t * (to[2] - from[2]));
        places[step] = grid.place(ways.get(i % ways.size()).apply(lab));
      }
      gradients.add(places);
    }
  }

  /** Designers favour the ends of each channel. */
  private static double[] end(Random random) {
    return random.doubles(3).map(x -> Math.clamp(1.6 * x - 0.3, 0, 1)).toArray();
  }

  @Override
  public void addTo(Costs costs, double[] table) {
    double[][] recipes = new double[STEPS + 1][inks];
    for (LabGrid.Place[] places : gradients) {
      for (int step = 0; step <= STEPS; step++) {
        places[step].read(table, recipes[step]);
      }
      for (int step = 1; step < STEPS; step++) {
        for (int ink = 0; ink < inks; ink++) {
          double turn = recipes[step - 1][ink] - 2 * recipes[step][ink] + recipes[step + 1][ink];
          if (Math.abs(turn) > UNSEEN) {
            add(costs, places, step, ink, turn - Math.copySign(UNSEEN, turn));
          }
        }
      }
    }
  }

  /** The three colours share most of their nodes, whose shares in the turn largely cancel. */
  private void add(Costs costs, LabGrid.Place[] places, int middle, int ink, double excess) {
    double total = 0;
    for (int step = middle - 1; step <= middle + 1; step++) {
      for (int corner = 0; corner < 8; corner++) {
        int node = places[step].node(corner);
        total -= Math.abs(shares[node]);
        shares[node] += (step == middle ? -2 : 1) * places[step].weight(corner);
        total += Math.abs(shares[node]);
      }
    }
    for (int step = middle - 1; step <= middle + 1; step++) {
      for (int corner = 0; corner < 8; corner++) {
        int node = places[step].node(corner);
        costs.add(
            node, ink, WEIGHT * shares[node] * excess, WEIGHT * Math.abs(shares[node]) * total);
        shares[node] = 0;
      }
    }
  }
}
