package dev.tristim.press.model;

import dev.tristim.engine.ColorDifference;
import dev.tristim.engine.Supervisor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the readings that all the others contradict. */
final class Misreads {
  /** A misread is at least this far from its prediction, in CIEDE2000. */
  private static final double LEAST_DIFFERENCE = 2.5;

  /** And this many times as surprising as the median reading. */
  private static final double LEAST_SURPRISE = 7;

  private final List<Residual> residuals;
  private final Cholesky matrix;

  /** With the diagonal of the inverse covariance, these give each error when left out (Dubrule). */
  private final double[][] weights = new double[3][];

  private final double[] diagonal;

  /** What each removal has taken from the inverse, as the vector whose outer product that is. */
  private final List<double[]> removals = new ArrayList<>();

  private final BitSet removed = new BitSet();

  private Misreads(List<Residual> residuals, Covariance covariance, Supervisor supervisor) {
    this.residuals = residuals;
    matrix = covariance.among(residuals, supervisor);
    Arrays.setAll(weights, output -> matrix.solve(Residual.column(residuals, output)));
    diagonal = new double[residuals.size()];
    for (int i = 0; i < diagonal.length; i++) {
      supervisor.checkpoint();
      diagonal[i] = matrix.inverseDiagonal(i);
    }
  }

  /** Returns up to so many. The worst goes first, since it makes its neighbours look wrong too. */
  static List<Reading> among(
      List<Residual> residuals, Covariance covariance, int most, Supervisor supervisor) {
    Misreads search = new Misreads(residuals, covariance, supervisor);
    List<Reading> found = new ArrayList<>();
    for (int worst = search.worst(); worst >= 0 && found.size() < most; worst = search.worst()) {
      supervisor.checkpoint();
      found.add(residuals.get(worst).reading());
      search.remove(worst);
    }
    return found;
  }

  private int worst() {
    double usual = Statistics.median(remaining().mapToDouble(this::surprise).toArray());
    return remaining()
        .filter(
            i ->
                surprise(i) > LEAST_SURPRISE * usual
                    && difference(i) > leastDifference(i)
                    && !isBorneOut(i))
        .reduce((one, other) -> surprise(other) > surprise(one) ? other : one)
        .orElse(-1);
  }

  /**
   * The others can only extrapolate to a corner, where a driver or a solid ink may truly stand
   * apart.
   */
  private double leastDifference(int i) {
    Reading reading = residuals.get(i).reading();
    return reading.isCorner() && reading.totalInk() > 0 ? 3 * LEAST_DIFFERENCE : LEAST_DIFFERENCE;
  }

  /**
   * Readings come in the order of their recipes, so one that disagrees with its repeats lies beside
   * them.
   */
  private boolean isBorneOut(int i) {
    Reading reading = residuals.get(i).reading();
    return reading.isConfirmed()
        && residuals.subList(Math.max(i - 1, 0), Math.min(i + 2, residuals.size())).stream()
            .filter(other -> Arrays.equals(other.recipe(), reading.recipe()))
            .allMatch(other -> other.reading().patches().size() <= reading.patches().size());
  }

  private IntStream remaining() {
    return IntStream.range(0, diagonal.length).filter(i -> !removed.get(i));
  }

  private double surprise(int i) {
    return Math.sqrt(Arrays.stream(weights).mapToDouble(w -> w[i] * w[i]).sum() / diagonal[i]);
  }

  private double difference(int i) {
    double[] measured = residuals.get(i).reading().lab();
    double[] predicted = new double[3];
    Arrays.setAll(predicted, c -> measured[c] - weights[c][i] / diagonal[i]);
    return ColorDifference.ciede2000(measured, predicted);
  }

  private void remove(int index) {
    double[] unit = new double[diagonal.length];
    unit[index] = 1;
    double[] column = matrix.solve(unit);
    for (double[] earlier : removals) {
      Arrays.setAll(column, i -> column[i] - earlier[i] * earlier[index]);
    }
    double root = Math.sqrt(column[index]);
    Arrays.setAll(column, i -> column[i] / root);
    for (double[] weight : weights) {
      double share = weight[index] / root;
      Arrays.setAll(weight, i -> weight[i] - share * column[i]);
    }
    Arrays.setAll(diagonal, i -> diagonal[i] - column[i] * column[i]);
    removals.add(column);
    removed.set(index);
  }
}
