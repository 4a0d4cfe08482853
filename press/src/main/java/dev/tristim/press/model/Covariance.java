package dev.tristim.press.model;

import dev.tristim.engine.Supervisor;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * How alike the residuals of two recipes are: a product over the inks, so that what one ink does
 * alone carries over to its overprints.
 *
 * @param reach the difference of an ink at which only the lasting share is left
 * @param lasting the share that no difference of one ink removes
 * @param noise the variance of one patch's own error, over that of the residuals
 */
record Covariance(double reach, double lasting, double noise) {
  /**
   * The likelihood is summed over blocks of neighbours, since its cost is the cube of their size.
   */
  private static final int BLOCK = 260;

  /** Returns the covariance under which the residuals are most likely. */
  static Covariance fit(List<Residual> residuals, Supervisor supervisor) {
    List<List<Residual>> blocks = blocks(residuals, 0);
    double[] best = {0, 0, -4};
    double least = of(best).unlikelihood(blocks, supervisor);
    for (double step = 1; step > 0.2; step /= 2) {
      for (int p = 0; p < best.length; p++) {
        for (double signed : new double[] {step, -step}) {
          while (true) {
            double[] tried = best.clone();
            tried[p] += signed;
            double value = of(tried).unlikelihood(blocks, supervisor);
            if (!(value < least - 0.5)) {
              break;
            }
            best = tried;
            least = value;
          }
        }
      }
    }
    return of(best);
  }

  private static Covariance of(double[] logs) {
    return new Covariance(
        StrictMath.exp(Math.clamp(logs[0] / 2, -1.2, 2.5)),
        1 / (1 + StrictMath.exp(-logs[1])),
        StrictMath.exp(Math.clamp(logs[2], -13, 5)));
  }

  private static List<List<Residual>> blocks(List<Residual> residuals, int depth) {
    if (residuals.size() <= BLOCK) {
      return List.of(residuals);
    }
    int inks = residuals.getFirst().recipe().length;
    int ink = inks - 1 - depth % inks;
    List<Residual> sorted =
        residuals.stream().sorted(Comparator.comparingDouble(r -> r.recipe()[ink])).toList();
    int half = sorted.size() / 2;
    return Stream.of(sorted.subList(0, half), sorted.subList(half, sorted.size()))
        .flatMap(part -> blocks(part, depth + 1).stream())
        .toList();
  }

  /** Returns minus twice the log likelihood, with each output at its likeliest scale. */
  private double unlikelihood(List<List<Residual>> blocks, Supervisor supervisor) {
    double[] squares = new double[blocks.getFirst().getFirst().values().length];
    double sum = 0;
    int count = 0;
    for (List<Residual> block : blocks) {
      Cholesky matrix = among(block, supervisor);
      sum += squares.length * matrix.logDeterminant();
      count += block.size();
      for (int output = 0; output < squares.length; output++) {
        double[] column = Residual.column(block, output);
        squares[output] += Cholesky.dot(column, matrix.solve(column), 0, column.length);
      }
    }
    for (double square : squares) {
      sum += count * StrictMath.log(square + 1e-12);
    }
    return sum;
  }

  Cholesky among(List<Residual> residuals, Supervisor supervisor) {
    double[][] recipes = residuals.stream().map(Residual::recipe).toArray(double[][]::new);
    double[][] rows = new double[recipes.length][];
    for (int i = 0; i < rows.length; i++) {
      supervisor.checkpoint();
      rows[i] = new double[i + 1];
      for (int j = 0; j < i; j++) {
        rows[i][j] = between(recipes[i], recipes[j]);
      }
      rows[i][i] = 1 + noise / residuals.get(i).weight();
    }
    return new Cholesky(rows, supervisor);
  }

  double between(double[] one, double[] other) {
    double product = 1;
    for (int ink = 0; ink < one.length; ink++) {
      product *= along(one[ink] - other[ink]);
    }
    return product;
  }

  /** Returns the factor of one ink, by Wendland's polynomial that has two derivatives. */
  double along(double difference) {
    double r = Math.min(Math.abs(difference) / reach, 1);
    double s = 1 - r;
    return lasting + (1 - lasting) * s * s * s * (3 * r + 1);
  }
}
