package dev.tristim.engine.internal.ink;

import dev.tristim.engine.internal.stage.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Keeps a solid ink solid, and adds no ink to it, where the input has at most one other. Such input
 * lies on edges of the CMYK cube. Each ink is held within bounds that open with the distance from
 * those edges, and the other inks make up for it.
 */
final class Solids implements Rule {
  /** A solid may fall this many times as fast as the input leaves its edge. */
  private static final double FALL = 2;

  /** One edge: the ink that is solid, and the two that are absent. The fourth may be any tint. */
  private record Edge(int solid, int absent, int alsoAbsent) {
    /** Returns the least that is left of the solid ink. */
    double floor(double[] input) {
      return 1 - FALL * Math.max(1 - input[solid], Math.max(input[absent], input[alsoAbsent]));
    }

    Value floor(List<Value> input) {
      return missing(input).max(stray(input)).times(-FALL).plus(1);
    }

    /** Returns the most of an absent ink. It closes slowly along a gradient up to the solid. */
    double ceiling(double[] input) {
      return Math.max(
          1 - input[solid], PureInks.GROWTH * Math.max(input[absent], input[alsoAbsent]));
    }

    Value ceiling(List<Value> input) {
      return missing(input).max(stray(input).times(PureInks.GROWTH));
    }

    private Value missing(List<Value> input) {
      return input.get(solid).times(-1).plus(1);
    }

    private Value stray(List<Value> input) {
      return input.get(absent).max(input.get(alsoAbsent));
    }

    boolean lacks(int ink) {
      return ink == absent || ink == alsoAbsent;
    }
  }

  private static final List<Edge> EDGES = edges();

  private static List<Edge> edges() {
    List<Edge> edges = new ArrayList<>();
    for (int solid = 0; solid < Press.INKS; solid++) {
      for (int absent = 0; absent < Press.INKS; absent++) {
        for (int also = absent + 1; also < Press.INKS; also++) {
          if (absent != solid && also != solid) {
            edges.add(new Edge(solid, absent, also));
          }
        }
      }
    }
    return List.copyOf(edges);
  }

  /** Returns each solid ink, alone and under a half tint and a solid of each other. */
  static List<double[]> colors() {
    List<double[]> colors = new ArrayList<>();
    for (Edge edge : EDGES) {
      for (double tint : new double[] {0, 0.5, 1}) {
        double[] color = new double[Press.INKS];
        Arrays.setAll(color, ink -> ink == edge.solid ? 1 : edge.lacks(ink) ? 0 : tint);
        colors.add(color);
      }
    }
    return colors;
  }

  @Override
  public boolean reaches(double[] input) {
    return EDGES.stream().anyMatch(edge -> edge.floor(input) > 0 || edge.ceiling(input) < 1);
  }

  @Override
  public void amend(double[] input, Goal goal) {
    for (Edge edge : EDGES) {

      for (int ink = 0; ink < Press.INKS; ink++) {
        if (ink == edge.solid) {
          goal.least[ink] = Math.max(goal.least[ink], edge.floor(input));
        } else if (edge.lacks(ink)) {
          goal.most[ink] = Math.min(goal.most[ink], edge.ceiling(input));
        }
      }
    }
  }

  @Override
  public List<Value> enforce(Formulas formulas, List<Value> inks) {
    List<Value> input = formulas.input();
    List<Value> held = new ArrayList<>(inks);
    for (Edge edge : EDGES) {
      held.set(edge.solid, held.get(edge.solid).max(edge.floor(input)));
      held.set(edge.absent, held.get(edge.absent).min(edge.ceiling(input)));
      held.set(edge.alsoAbsent, held.get(edge.alsoAbsent).min(edge.ceiling(input)));
    }
    return held;
  }
}
