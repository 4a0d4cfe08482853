package dev.tristim.press.model;

import dev.tristim.engine.ColorDifference;
import dev.tristim.engine.Supervisor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * A physical model of halftone printing, and a Gaussian process on what that leaves unexplained.
 */
public final class PressModel {
  /** A misread makes the chart seem noisy, which hides lesser ones until it is left out. */
  private static final int SEARCHES = 3;

  private static final int HELD_OUT_EVERY = 5;

  private final List<Reading> readings;
  private final Physics physics;
  private final Covariance covariance;
  private final GaussianProcess process;
  private final Supervisor supervisor;

  private PressModel(
      List<Reading> readings, Physics physics, Covariance covariance, Supervisor supervisor) {
    this.readings = readings;
    this.physics = physics;
    this.covariance = covariance;
    this.supervisor = supervisor;
    process =
        new GaussianProcess(
            physics.residuals(readings).stream().map(Residual::pinningPaper).toList(),
            covariance,
            supervisor);
  }

  /** Returns the heap that fitting so many readings takes. */
  public static long bytesToFit(int readings) {
    return 5L * readings * readings;
  }

  /** Fits Lab to the readings, less those that are misread, of which it finds up to so many. */
  public static PressModel fit(List<Reading> all, int mostMisreads, Supervisor supervisor) {
    List<Reading> readings = new ArrayList<>(all);
    for (int search = 0; ; search++) {
      Physics physics = Physics.fit(readings, Physics.Outputs.LAB, supervisor);
      List<Residual> residuals = physics.residuals(readings);
      Covariance covariance = Covariance.fit(residuals, supervisor);
      int most = mostMisreads - (all.size() - readings.size());
      if (search == SEARCHES
          || !readings.removeAll(Misreads.among(residuals, covariance, most, supervisor))) {

        return new PressModel(List.copyOf(readings), physics, covariance, supervisor);
      }
    }
  }

  /** Returns the readings that were fitted. */
  public List<Reading> readings() {
    return readings;
  }

  public double[] lab(double[] recipe) {
    return plus(process.at(recipe), recipe);
  }

  /** Returns the Lab at the nodes of a grid with this axis for every ink, the last one fastest. */
  public double[][] labOnGrid(double[] axis) {
    return onGrid(axis);
  }

  /** Like {@link #labOnGrid}, for a model that is fitted to the readings' spectra. */
  public double[][] spectraOnGrid(double[] axis) {
    Physics spectral = Physics.fit(readings, Physics.Outputs.SPECTRUM, supervisor);
    double[][] nodes = new PressModel(readings, spectral, covariance, supervisor).onGrid(axis);
    for (double[] node : nodes) {
      Arrays.setAll(node, band -> Math.max(Colorimetry.expand(node[band]), 0));
    }
    return nodes;
  }

  /** Fits again without every fifth reading, and returns the CIEDE2000 by which it misses those. */
  public double[] heldOutErrors() {
    List<Reading> kept = new ArrayList<>(readings);
    List<Reading> held =
        new ArrayList<>(readings.stream().filter(reading -> !reading.isCorner()).toList());
    // In the order of their recipes, every fifth could be all of one tint.
    Collections.shuffle(held, new Random(1));
    held.subList(Math.ceilDiv(held.size(), HELD_OUT_EVERY), held.size()).clear();
    kept.removeAll(held);
    PressModel rest =
        new PressModel(
            kept, Physics.fit(kept, Physics.Outputs.LAB, supervisor), covariance, supervisor);
    return held.stream().mapToDouble(rest::error).toArray();
  }

  /** Returns the CIEDE2000 of a reading from its prediction. */
  public double error(Reading reading) {
    return ColorDifference.ciede2000(reading.lab(), lab(reading.recipe()));
  }

  private double[][] onGrid(double[] axis) {
    double[][] nodes = process.onGrid(axis, supervisor);
    double[] recipe = new double[readings.getFirst().recipe().length];
    for (int node = 0; node < nodes.length; node++) {
      supervisor.checkpoint();
      for (int ink = recipe.length - 1, rest = node; ink >= 0; ink--, rest /= axis.length) {
        recipe[ink] = axis[rest % axis.length];
      }
      nodes[node] = plus(nodes[node], recipe);
    }
    return nodes;
  }

  private double[] plus(double[] residual, double[] recipe) {
    double[] values = physics.at(recipe);
    Arrays.setAll(values, output -> values[output] + residual[output]);
    return values;
  }
}
