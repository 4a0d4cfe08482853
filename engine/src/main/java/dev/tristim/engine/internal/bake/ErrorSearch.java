package dev.tristim.engine.internal.bake;

import dev.tristim.engine.internal.stage.Space;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Looks for the peaks of an error, which are too narrow for a sample to land on. */
final class ErrorSearch {
  private static final int STEPS = 128;

  /** Steps start at the size of a table's cell, and end at about a 12-bit code. */
  private static final double WIDEST = 0.05;

  private static final double NARROWING = 0.96;

  /** The cells of the longest curve in a .cube file. */
  private static final int CELLS = 65535;

  private final Space space;
  private final ToDoubleFunction<double[]> error;

  ErrorSearch(Space space, ToDoubleFunction<double[]> error) {
    this.space = space;
    this.error = error;
  }

  /** Climbs from the worst of some colours, with about as many tries as there are colours. */
  double around(List<double[]> colors, double[] errors) {
    int steps = Math.min(STEPS, errors.length);
    return IntStream.range(0, errors.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -errors[i]))
        .limit(errors.length / steps)
        .mapToDouble(i -> climb(colors.get(i), errors[i], steps, new Random(i)))
        .max()
        .orElseThrow();
  }

  private double climb(double[] start, double atStart, int steps, Random random) {
    double[] worst = start;
    double largest = atStart;
    double reach = WIDEST;
    for (int step = 0; step < steps; step++) {
      double[] color = worst.clone();
      for (int c = 0; c < color.length; c++) {
        // Some channels stay, so that a ridge along a face or an axis can be followed.
        double move = random.nextBoolean() ? reach * (2 * random.nextDouble() - 1) : 0;
        double unit = Math.clamp(space.encoding(c).valueAt(color[c]) + move, 0, 1);
        color[c] = space.decoding(c).valueAt(unit);
      }
      double found = error.applyAsDouble(color);
      if (found > largest) {
        largest = found;
        worst = color;
      }
      reach *= NARROWING;
    }
    return largest;
  }

  /** Tries the middle of every cell, which for independent channels leaves nothing unseen. */
  double alongDiagonal() {
    double largest = 0;
    double[] color = new double[space.channels()];
    for (int cell = 0; cell < CELLS; cell++) {
      double unit = (cell + 0.5) / CELLS;
      Arrays.setAll(color, c -> space.decoding(c).valueAt(unit));
      largest = Math.max(largest, error.applyAsDouble(color));
    }
    return largest;
  }
}
