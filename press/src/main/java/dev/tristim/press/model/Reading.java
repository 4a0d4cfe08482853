package dev.tristim.press.model;

import dev.tristim.engine.ColorDifference;
import dev.tristim.measure.MeasuredChart;
import dev.tristim.measure.MeasuredChart.Patch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The mean of the patches of one recipe that agree.
 *
 * @param recipe inks from 0 to 1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Reading(double[] recipe, double[] lab, double[] spectrum, List<Patch> patches) {
  /** Repeats that are further apart, in CIEDE2000, are judged one by one. */
  private static final double AGREEMENT = 3;

  /**
   * Returns a chart's readings in the order of their recipes, so that its layout changes nothing.
   */
  public static List<Reading> of(MeasuredChart chart) {
    Map<double[], List<Patch>> repeats = new TreeMap<>(Arrays::compare);
    for (Patch patch : chart.patches()) {
      // Adding zero makes -0 and 0 one key.
      double[] recipe =
          Arrays.stream(patch.device())
              .map(value -> chart.device().isInk() ? value + 0.0 : 1 - value)
              .toArray();
      repeats.computeIfAbsent(recipe, _ -> new ArrayList<>()).add(patch);
    }
    List<Reading> readings = new ArrayList<>();
    repeats.forEach(
        (recipe, patches) -> {
          for (List<Patch> group : agreeing(patches)) {
            readings.add(
                new Reading(recipe, mean(group, Patch::lab), mean(group, Patch::spectrum), group));
          }
        });
    return readings;
  }

  private static List<List<Patch>> agreeing(List<Patch> patches) {
    patches.sort(Comparator.comparing(Patch::lab, Arrays::compare));
    List<List<Patch>> groups = new ArrayList<>();
    for (Patch patch : patches) {
      // Sorted by lightness, a patch agrees with one of the last few groups or with none.
      groups.reversed().stream()
          .limit(8)
          .filter(
              group -> ColorDifference.ciede2000(group.getFirst().lab(), patch.lab()) < AGREEMENT)
          .findFirst()
          .ifPresentOrElse(
              group -> group.add(patch), () -> groups.add(new ArrayList<>(List.of(patch))));
    }
    return groups;
  }

  private static double[] mean(List<Patch> patches, Function<Patch, double[]> values) {
    double[] mean = new double[values.apply(patches.getFirst()).length];
    Arrays.setAll(
        mean,
        c -> patches.stream().mapToDouble(patch -> values.apply(patch)[c]).sum() / patches.size());
    return mean;
  }

  public double totalInk() {
    return Arrays.stream(recipe).sum();
  }

  /**
   * Returns whether repeats bear this out. Copies of one row do so only where the others must
   * extrapolate.
   */
  boolean isConfirmed() {
    return patches.size() > 1
        && (isCorner() || !Arrays.equals(patches.getFirst().lab(), patches.getLast().lab()));
  }

  /** Returns whether this is the paper, a solid or an overprint of solids. */
  boolean isCorner() {
    return Arrays.stream(recipe).allMatch(ink -> ink == 0 || ink == 1);
  }
}
