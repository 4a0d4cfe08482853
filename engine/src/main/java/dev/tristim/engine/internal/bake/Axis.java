package dev.tristim.engine.internal.bake;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.Sampled;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** One axis of a baked table: the shaper that leads to it, and the input at each of its nodes. */
final class Axis {
  /** Every 8-bit code, and so Lab's neutral, falls on a sample. */
  private static final int CELLS = 255 * 16;

  private final Curve shaper;
  private final double[] nodes;
  private final int whiteNode;

  private Axis(Curve shaper, double[] nodes, int whiteNode) {
    this.shaper = shaper;
    this.nodes = nodes;
    this.whiteNode = whiteNode;
  }

  /**
   * Spaces the nodes evenly in a curve's values, unless the curve is level or turns back.
   *
   * @param white the input, in 0..1, that must fall on a node
   */
  static Optional<Axis> along(Curve curve, int points, double white, Target target) {
    int last = points - 1;
    boolean inside = white > 0 && white < 1 && points > 2;
    double[] nodes = new double[points];
    if (curve.parts().isEmpty() && !inside) {
      Arrays.setAll(nodes, node -> (double) node / last);
      return Optional.of(new Axis(curve, nodes, (int) Math.round(white * last)));
    }
    double start = curve.valueAt(0);
    double span = curve.valueAt(1) - start;
    double atWhite = (curve.valueAt(white) - start) / span;
    int whiteNode =
        inside
            ? Math.clamp(Math.round(atWhite * last), 1, last - 1)
            : (int) Math.round(white) * last;
    double goal = (double) whiteNode / last;
    float[] samples = new float[CELLS + 1];
    for (int i = 0; i <= CELLS; i++) {
      double y = (curve.valueAt((double) i / CELLS) - start) / span;
      if (inside && Math.abs(i - white * CELLS) < 0.999) {
        y = goal;
      } else if (inside) {
        y = y < atWhite ? y * goal / atWhite : 1 - (1 - y) * (1 - goal) / (1 - atWhite);
      }
      samples[i] = target.stored(y);
      if (!Double.isFinite(y) || (i > 0 && samples[i] < samples[i - 1])) {
        return Optional.empty();
      }
    }
    for (int node = 1, cell = 0; node < last; node++) {
      double y = (double) node / last;
      while (samples[cell + 1] < y) {
        cell++;
      }
      nodes[node] = (cell + (y - samples[cell]) / (samples[cell + 1] - samples[cell])) / CELLS;
    }
    nodes[last] = 1;
    if (inside) {
      nodes[whiteNode] = white;
    }
    return Optional.of(new Axis(new Sampled(samples), nodes, whiteNode));
  }

  /**
   * Adds a node on each side of a step that follows an input, so that nothing is interpolated
   * across it.
   */
  Axis withStepAfter(double input, Target target) {
    int below = (int) (input * CELLS);
    double before = (double) below / CELLS;
    double after = (below + 1.0) / CELLS;
    double[] all =
        DoubleStream.concat(
                Arrays.stream(nodes).filter(node -> node < before || node > after),
                DoubleStream.of(before, after))
            .sorted()
            .toArray();
    double[] places = Arrays.stream(all).map(shaper::valueAt).toArray();
    int last = all.length - 1;
    float[] samples = new float[CELLS + 1];
    for (int i = 0, cell = 0; i <= CELLS; i++) {
      double x = (double) i / CELLS;
      while (cell < last - 1 && all[cell + 1] <= x) {
        cell++;
      }
      double span = places[cell + 1] - places[cell];
      double fraction = span > 0 ? Math.clamp((shaper.valueAt(x) - places[cell]) / span, 0, 1) : 0;
      // Rounded away from the step.
      double codes = (cell + fraction) / last * 65535;
      samples[i] = target.stored((i <= below ? Math.floor(codes) : Math.ceil(codes)) / 65535);
    }
    int white = Arrays.binarySearch(all, nodes[whiteNode]);
    return new Axis(new Sampled(samples), all, white < 0 ? -white - 1 : white);
  }

  /** Returns how many nodes lie at or below an input. */
  int nodesUpTo(double input) {
    return (int) Arrays.stream(nodes).filter(node -> node <= input).count();
  }

  Curve shaper() {
    return shaper;
  }

  int points() {
    return nodes.length;
  }

  double inputAt(int node) {
    return nodes[node];
  }

  int whiteNode() {
    return whiteNode;
  }
}
