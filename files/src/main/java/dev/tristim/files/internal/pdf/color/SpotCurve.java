package dev.tristim.files.internal.pdf.color;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The process inks of a spot colour's tints. Each ink runs from none to its share of the solid, on
 * a smooth curve that never falls, so no tint has more ink than the solid, or another ink.
 *
 * @param bends for each ink, the logarithm of its slope at no tint, in shares of the solid
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record SpotCurve(float[] solid, double[] bends) {
  /** The tints at which the curves are fitted. */
  static final List<Float> TINTS = List.of(0.2f, 0.4f, 0.6f, 0.8f);

  private static final int ROUNDS = 6;
  private static final double FIRST_STEP = 0.75;

  /** An ink that makes no difference to the colour runs straight. */
  private static final double STIFFNESS = 0.5;

  /** Each of four inks is bent less, alike or more. */
  private static final int CHOICES = 81;

  /**
   * Fits the curves.
   *
   * @param labs the colours of the {@link #TINTS}
   * @param press from inks to Lab
   */
  static SpotCurve fit(float[] solid, float[] labs, UnaryOperator<float[]> press) {
    SpotCurve best = new SpotCurve(solid, new double[4]);
    float[] tints = Colors.of(TINTS);
    for (int round = 0; round < ROUNDS; round++) {
      List<SpotCurve> tried = best.neighbours(FIRST_STEP / (1 << round));
      FloatBuffer inks = FloatBuffer.allocate(tried.size() * tints.length * 4);
      tried.forEach(curve -> inks.put(curve.at(tints)));
      float[] printed = press.apply(inks.array());
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < tried.size(); i++) {
        double cost = tried.get(i).cost(Colors.at(printed, labs.length, i), labs);
        if (cost < least) {
          least = cost;
          best = tried.get(i);
        }
      }
    }
    return best;
  }

  float[] at(float[] tints) {
    float[] inks = new float[4 * tints.length];
    for (int ink = 0; ink < 4; ink++) {
      double slope = StrictMath.exp(bends[ink]);
      for (int i = 0; i < tints.length; i++) {
        double t = tints[i];
        inks[4 * i + ink] = (float) (solid[ink] * (slope * t / (slope * t + (1 - t))));
      }
    }
    return inks;
  }

  private List<SpotCurve> neighbours(double step) {
    List<SpotCurve> all = new ArrayList<>();
    for (int choice = 0; choice < CHOICES; choice++) {
      double[] moved = bends.clone();
      for (int ink = 0, rest = choice; ink < 4; ink++, rest /= 3) {
        moved[ink] += (rest % 3 - 1) * step;
      }
      all.add(new SpotCurve(solid, moved));
    }
    return all;
  }

  private double cost(float[] printed, float[] labs) {
    double cost = STIFFNESS * Arrays.stream(bends).map(bend -> bend * bend).sum();
    for (int i = 0; i < labs.length; i++) {
      cost += (printed[i] - labs[i]) * (printed[i] - labs[i]);
    }
    return cost;
  }
}
