package dev.tristim.press.chart;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Supervisor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses a chart's patches: those that a print is checked by, and then a spread of others. */
final class PatchSet {
  private static final int CANDIDATES_PER_PATCH = 8;

  /** Each size of chart, from the patches given, adds these tints to its ramps. */
  private static final Map<Integer, List<Integer>> TINTS =
      new TreeMap<>(
          Map.of(
              0, List.of(25, 50, 75),
              120, List.of(10, 40, 90),
              300, List.of(5, 20, 60, 80),
              600, List.of(2, 15, 30, 70, 95)));

  private final boolean inks;
  private final int count;
  private final int limit;

  PatchSet(TargetOptions options, int count) {
    this.count = count;
    inks = options.space().equals(ColorSpace.CMYK);
    limit = inks ? (int) (options.totalInk() * Mix.FULL / 100) : 3 * Mix.FULL;
  }

  List<Mix> choose(Supervisor supervisor) {
    List<Mix> chosen =
        new ArrayList<>(
            Stream.of(corners(), ramps(), grays())
                .flatMap(kind -> kind)
                .map(mix -> mix.within(limit))
                .distinct()
                .toList());
    chosen.addAll(repeats());
    spread(chosen, supervisor);
    return chosen;
  }

  /** The paper, the solids and their overprints. */
  private Stream<Mix> corners() {
    return IntStream.range(0, inks ? 16 : 8)
        .mapToObj(
            bits ->
                Mix.ofPercent(
                    IntStream.range(0, 4).mapToDouble(ink -> 100 * (bits >> ink & 1)).toArray()));
  }

  private Stream<Mix> ramps() {
    return tints()
        .flatMap(tint -> IntStream.range(0, inks ? 4 : 3).mapToObj(ink -> only(ink, tint)));
  }

  private Stream<Mix> grays() {
    if (!inks) {
      return tints().map(tint -> Mix.ofPercent(tint, tint, tint, 0));
    }
    Stream<Mix> withBlack =
        Stream.of(25, 50, 75)
            .flatMap(cyan -> Stream.of(20, 40, 60, 80, 100).map(black -> gray(cyan, black)));
    return Stream.concat(tints().map(cyan -> gray(cyan, 0)), count < 300 ? Stream.of() : withBlack);
  }

  /** They show how even the sheet is, and steady the patches that all others are seen against. */
  private List<Mix> repeats() {
    List<Mix> repeats = new ArrayList<>(Collections.nCopies(1 + count / 200, Mix.PAPER));
    for (int round = 0; round < Math.min(2, count / 150); round++) {
      IntStream.range(0, 3).forEach(ink -> repeats.add(only(ink, 100)));
      repeats.add(inks ? only(3, 100) : Mix.ofPercent(100, 100, 100, 0));
      repeats.add(inks ? gray(50, 0) : Mix.ofPercent(50, 50, 50, 0));
    }
    return repeats;
  }

  private Stream<Integer> tints() {
    return TINTS.entrySet().stream()
        .filter(size -> count >= size.getKey())
        .flatMap(size -> size.getValue().stream());
  }

  private static Mix only(int ink, double percent) {
    double[] inks = new double[4];
    inks[ink] = percent;
    return Mix.ofPercent(inks);
  }

  /** Near grey on most presses: 25, 19, 19 and 50, 40, 40 and 75, 64, 64. */
  private static Mix gray(int cyan, int black) {
    double others = cyan * (0.7 + 0.002 * cyan);
    return Mix.ofPercent(cyan, others, others, black);
  }

  /** Adds, time after time, the candidate that is furthest from every patch so far. */
  private void spread(List<Mix> chosen, Supervisor supervisor) {
    Random random = new Random(0);
    List<Mix> candidates =
        Stream.generate(() -> candidate(random))
            .filter(mix -> mix.total() <= limit + Mix.FULL / 5)
            .map(mix -> mix.within(limit))
            .limit((long) CANDIDATES_PER_PATCH * count)
            .toList();
    double[][] places = candidates.stream().map(Mix::place).toArray(double[][]::new);
    double[] nearest = new double[places.length];
    Arrays.fill(nearest, Double.MAX_VALUE);
    for (int done = 0; chosen.size() < count; done++) {
      supervisor.checkpoint();
      double[] last = chosen.get(done).place();
      int furthest = 0;
      for (int i = 0; i < places.length; i++) {
        nearest[i] = Math.min(nearest[i], squaredDistance(places[i], last));
        furthest = nearest[i] > nearest[furthest] ? i : furthest;
      }
      if (done == chosen.size() - 1) {
        chosen.add(candidates.get(furthest));
      }
    }
  }

  /** Some lack an ink or have it solid, since those are the gamut's surface. */
  private Mix candidate(Random random) {
    double[] amounts = new double[4];
    for (int ink = 0; ink < (inks ? 4 : 3); ink++) {
      amounts[ink] = Math.clamp(random.nextDouble() * 125 - 17, 0.0, 100.0);
    }
    return Mix.ofPercent(amounts);
  }

  static double squaredDistance(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += (one[i] - other[i]) * (one[i] - other[i]);
    }
    return sum;
  }
}
