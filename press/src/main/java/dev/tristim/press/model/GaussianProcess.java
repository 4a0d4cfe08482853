package dev.tristim.press.model;

import dev.tristim.engine.Supervisor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Interpolates residuals, and smooths them as far as they are noise. */
final class GaussianProcess {
  private final Covariance covariance;
  private final double[][] recipes;
  private final double[][] weights;

  GaussianProcess(List<Residual> residuals, Covariance covariance, Supervisor supervisor) {
    this.covariance = covariance;
    recipes = residuals.stream().map(Residual::recipe).toArray(double[][]::new);
    Cholesky matrix = covariance.among(residuals, supervisor);
    weights = new double[residuals.getFirst().values().length][];
    Arrays.setAll(weights, output -> matrix.solve(Residual.column(residuals, output)));
  }

  double[] at(double[] recipe) {
    double[] likeness =
        Arrays.stream(recipes).mapToDouble(other -> covariance.between(recipe, other)).toArray();
    return sums(likeness);
  }

  /**
   * Returns the outputs at the nodes of a grid, last ink fastest. Neighbours share their factors.
   */
  double[][] onGrid(double[] axis, Supervisor supervisor) {
    int inks = recipes[0].length;
    double[][][] factors = new double[inks][axis.length][recipes.length];
    for (int ink = 0; ink < inks; ink++) {
      for (int node = 0; node < axis.length; node++) {
        for (int i = 0; i < recipes.length; i++) {
          factors[ink][node][i] = covariance.along(axis[node] - recipes[i][ink]);
        }
      }
    }
    double[] ones = new double[recipes.length];
    Arrays.fill(ones, 1);
    List<double[]> nodes = new ArrayList<>();
    descend(factors, 0, ones, nodes, supervisor);
    return nodes.toArray(double[][]::new);
  }

  private void descend(
      double[][][] factors,
      int ink,
      double[] likeness,
      List<double[]> nodes,
      Supervisor supervisor) {
    if (ink == factors.length) {
      nodes.add(sums(likeness));
      return;
    }
    supervisor.checkpoint();
    double[] product = new double[likeness.length];
    for (double[] factor : factors[ink]) {
      for (int i = 0; i < product.length; i++) {
        product[i] = likeness[i] * factor[i];
      }
      descend(factors, ink + 1, product, nodes, supervisor);
    }
  }

  private double[] sums(double[] likeness) {
    double[] sums = new double[weights.length];
    Arrays.setAll(sums, output -> Cholesky.dot(likeness, weights[output], 0, likeness.length));
    return sums;
  }
}
