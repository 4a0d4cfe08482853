package dev.tristim.press.model;

import dev.tristim.engine.Supervisor;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One band of light under the Yule-Nielsen Neugebauer model, with a curve of dot gain for each ink.
 * The overprints are fitted like the rest, so a chart need not hold them. Values are companded, as
 * in CIELAB.
 */
final class Neugebauer {
  private static final int GAIN_TERMS = 3;
  private static final int ROUNDS = 50;

  /** The pull of each parameter to its start, which decides only those that no patch does. */
  private static final double PRIOR = 1e-5;

  /** About a quarter of a unit of L*: no smaller error is treated as an outlier's. */
  private static final double LEAST_SPREAD = 0.002;

  private static final double LEAST_MIXTURE = 1e-6;

  private final int inks;

  /** The overprints, the terms of each ink's gain, and the exponent. */
  private final double[] parameters;

  private Neugebauer(int inks, double[] parameters) {
    this.inks = inks;
    this.parameters = parameters;
  }

  /** Fits by Levenberg-Marquardt, with Cauchy weights so that misread patches hardly count. */
  static Neugebauer fit(double[][] recipes, double[] values, Supervisor supervisor) {
    int inks = recipes[0].length;
    double[] start = new double[(1 << inks) + GAIN_TERMS * inks + 1];
    for (int overprint = 0; overprint < 1 << inks; overprint++) {
      int corner = overprint;
      int nearest =
          IntStream.range(0, values.length)
              .boxed()
              .max(Comparator.comparingDouble(i -> area(recipes[i], corner)))
              .orElseThrow();
      start[overprint] = values[nearest];
    }
    start[start.length - 1] = 1;
    Neugebauer model = new Neugebauer(inks, start);
    double damping = 1;
    for (int round = 0; round < ROUNDS; round++) {
      double[] errors = model.errors(recipes, values);
      // At first no patch is doubted, or those that the start suits worst would never be fitted.
      double least = LEAST_SPREAD + StrictMath.pow(0.8, round);
      double spread =
          Math.max(6 * Statistics.median(Arrays.stream(errors).map(Math::abs).toArray()), least);
      double[] weights =
          Arrays.stream(errors).map(e -> 1 / (1 + e * e / (spread * spread))).toArray();
      Neugebauer next = model.step(recipes, values, weights, start, damping, supervisor);
      if (next.cost(next.errors(recipes, values), weights, start)
          < model.cost(errors, weights, start)) {
        model = next;
        damping = Math.max(damping / 5, 1e-7);
      } else {
        damping = Math.min(damping * 10, 1e3);
      }
    }
    return model;
  }

  double at(double[] recipe) {
    return withToe(StrictMath.pow(mixture(recipe, null), parameters[parameters.length - 1]));
  }

  /** Turns a cube root into a companded value. */
  private static double withToe(double root) {
    return root > Colorimetry.KNEE ? root : Colorimetry.compand(root * root * root);
  }

  private double[] errors(double[][] recipes, double[] values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i] - at(recipes[i])).toArray();
  }

  private double cost(double[] errors, double[] weights, double[] start) {
    double sum = 0;
    for (int i = 0; i < errors.length; i++) {
      sum += weights[i] * errors[i] * errors[i];
    }
    for (int p = 0; p < start.length; p++) {
      sum += PRIOR * (parameters[p] - start[p]) * (parameters[p] - start[p]);
    }
    return sum;
  }

  private Neugebauer step(
      double[][] recipes,
      double[] values,
      double[] weights,
      double[] start,
      double damping,
      Supervisor supervisor) {
    int count = parameters.length;
    double exponent = parameters[count - 1];
    double[][] normal = new double[count][count];
    double[] descent = new double[count];
    double[] slopes = new double[count];
    for (int i = 0; i < values.length; i++) {
      double mixture = mixture(recipes[i], slopes);
      double root = StrictMath.pow(mixture, exponent);
      double value = withToe(root);
      double byLogarithm = root * Math.min(root * root / (Colorimetry.KNEE * Colorimetry.KNEE), 1);
      for (int p = 0; p < count - 1; p++) {
        slopes[p] *= exponent * byLogarithm / mixture;
      }
      slopes[count - 1] = byLogarithm * StrictMath.log(mixture);
      for (int p = 0; p < count; p++) {
        double weighted = weights[i] * slopes[p];
        descent[p] += weighted * (values[i] - value);
        for (int q = 0; q <= p; q++) {
          normal[p][q] += weighted * slopes[q];
        }
      }
    }
    for (int p = 0; p < count; p++) {
      normal[p][p] = (normal[p][p] + PRIOR) * (1 + damping) + damping;
      descent[p] += PRIOR * (start[p] - parameters[p]);
    }
    double[] next = new Cholesky(normal, supervisor).solve(descent);
    Arrays.setAll(next, p -> parameters[p] + next[p]);
    // No overprint reflects less than nothing, and there the model would have no slope to follow.
    for (int overprint = 0; overprint < 1 << inks; overprint++) {
      next[overprint] = Math.max(next[overprint], 2 * LEAST_MIXTURE);
    }
    return new Neugebauer(inks, next);
  }

  /**
   * Returns the overprints weighted by their areas (Demichel), and its slopes if they are wanted.
   */
  private double mixture(double[] recipe, double @Nullable [] slopes) {
    int overprints = 1 << inks;
    double[] covered = new double[inks];
    for (int ink = 0; ink < inks; ink++) {
      double x = recipe[ink];
      double t = 2 * x - 1;
      int g = overprints + GAIN_TERMS * ink;
      covered[ink] =
          x + x * (1 - x) * (parameters[g] + t * (parameters[g + 1] + t * parameters[g + 2]));
    }
    if (slopes != null) {
      for (int overprint = 0; overprint < overprints; overprint++) {
        slopes[overprint] = area(covered, overprint);
      }
      for (int ink = 0; ink < inks; ink++) {
        double[] ends = covered.clone();
        ends[ink] = 1;
        double slope = mix(ends);
        ends[ink] = 0;
        slope = (slope - mix(ends)) * recipe[ink] * (1 - recipe[ink]);
        for (int term = 0; term < GAIN_TERMS; term++, slope *= 2 * recipe[ink] - 1) {
          slopes[overprints + GAIN_TERMS * ink + term] = slope;
        }
      }
    }
    return Math.max(mix(covered), LEAST_MIXTURE);
  }

  private double mix(double[] covered) {
    double[] values = Arrays.copyOf(parameters, 1 << inks);
    for (int ink = inks - 1; ink >= 0; ink--) {
      for (int i = 0; i < 1 << ink; i++) {
        values[i] += covered[ink] * (values[i + (1 << ink)] - values[i]);
      }
    }
    return values[0];
  }

  private static double area(double[] covered, int overprint) {
    double area = 1;
    for (int ink = 0; ink < covered.length; ink++) {
      area *= (overprint >> ink & 1) == 1 ? covered[ink] : 1 - covered[ink];
    }
    return area;
  }
}
