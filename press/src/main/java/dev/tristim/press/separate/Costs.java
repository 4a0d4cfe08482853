package dev.tristim.press.separate;

import java.util.Arrays;

/**
 * The gradient of a reverse table's cost, and for each node a Hessian that bounds it, so that all
 * nodes can move at once. Both are halved, as in {@link Quadratic}.
 */
final class Costs {
  private final int inks;
  private final double[] gradients;
  private final double[] hessians;

  Costs(int inks) {
    this.inks = inks;
    gradients = new double[LabGrid.NODES * inks];
    hessians = new double[LabGrid.NODES * inks * inks];
  }

  /** One part of the cost. */
  interface Term {
    void addTo(Costs costs, double[] table);
  }

  void clear() {
    Arrays.fill(gradients, 0);
    Arrays.fill(hessians, 0);
  }

  void add(int node, double share, Quadratic cost) {
    for (int i = 0, at = node * inks; i < inks; i++) {
      gradients[at + i] += share * cost.gradient[i];
    }
    for (int i = 0, at = node * inks * inks; i < inks * inks; i++) {
      hessians[at + i] += share * cost.hessian[i];
    }
  }

  void add(int node, int ink, double gradient, double stiffness) {
    gradients[node * inks + ink] += gradient;
    hessians[(node * inks + ink) * inks + ink] += stiffness;
  }

  void copyTo(int node, Quadratic cost) {
    System.arraycopy(gradients, node * inks, cost.gradient, 0, inks);
    System.arraycopy(hessians, node * inks * inks, cost.hessian, 0, inks * inks);
  }
}
