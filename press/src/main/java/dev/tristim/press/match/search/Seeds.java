package dev.tristim.press.match.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Recipes spread over all that a press can print, to start searches from. */
final class Seeds {
  /** Three inks have as many degrees of freedom as a colour, so larger sets are only sampled. */
  static final int LARGEST_SET = 3;

  private static final int MOST_PER_SIZE = 4096;
  private static final int[] MOST_LEVELS = {1, 12, 7, 5};
  private static final int MIXED_GROUPS = 4;
  private static final int MIXED_PER_INK = 24;

  /** The chroma up to which a colour is dull, and the size of a cell that needs one such seed. */
  private static final double DULL = 30;

  private static final double CELL = 5;

  /** The seed of a group that is nearest to a target, and the inks that the group may use. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Start(double[] amounts, long inks, boolean mixed, double distance) {}

  private record Group(long inks, boolean mixed, int from, int to) {}

  private final Press press;
  private final List<double[]> amounts = new ArrayList<>();
  private final List<Group> groups = new ArrayList<>();
  private final int[] dull;
  private final float[] labs;
  private final double[] chromas;

  Seeds(Press press) {
    this.press = press;
    int inks = press.inks();
    long sets = 1;
    for (int size = 0; size <= Math.min(LARGEST_SET, inks); size++) {
      int levels = MOST_LEVELS[size];
      while (levels > 2 && sets * Math.powExact(levels, size) > MOST_PER_SIZE) {
        levels--;
      }
      addSets(0, 0, size, levels);
      sets = sets * (inks - size) / (size + 1);
    }
    addMixtures();
    float[] flat = new float[amounts.size() * inks];
    for (int i = 0; i < flat.length; i++) {
      flat[i] = (float) amounts.get(i / inks)[i % inks];
    }
    labs = press.print(flat);
    chromas = new double[amounts.size()];
    Arrays.setAll(
        chromas,
        i -> Math.sqrt(labs[3 * i + 1] * labs[3 * i + 1] + labs[3 * i + 2] * labs[3 * i + 2]));
    Set<List<Long>> cells = new HashSet<>();
    dull =
        IntStream.range(0, chromas.length)
            .filter(i -> chromas[i] < DULL && cells.add(cell(i)))
            .toArray();
  }

  private double[] lab(int seed) {
    return new double[] {labs[3 * seed], labs[3 * seed + 1], labs[3 * seed + 2]};
  }

  private List<Long> cell(int seed) {
    return Arrays.stream(lab(seed)).mapToObj(value -> Math.round(value / CELL)).toList();
  }

  /** Adds a lattice for each way of adding so many inks, from the first on, to a set. */
  private void addSets(long set, int first, int more, int levels) {
    for (int ink = first; more > 0 && ink < press.inks(); ink++) {
      addSets(set | (1L << ink), ink + 1, more - 1, levels);
    }
    if (more > 0) {
      return;
    }
    int from = amounts.size();
    for (int node = 0; node < Math.powExact(levels, Long.bitCount(set)); node++) {
      double[] seed = new double[press.inks()];
      int digits = node;
      for (int ink = 0; ink < seed.length; ink++) {
        if (Press.has(set, ink)) {
          // Light tints differ most.
          double level = (digits % levels + 1.0) / levels;
          seed[ink] = level * Math.sqrt(level);
          digits /= levels;
        }
      }
      add(seed);
    }
    groups.add(new Group(set, false, from, amounts.size()));
  }

  /** Many inks are absent or solid, since such recipes make the surface of the gamut. */
  private void addMixtures() {
    Random random = new Random(1);
    for (int group = 0; group < MIXED_GROUPS; group++) {
      int from = amounts.size();
      for (int i = 0; i < MIXED_PER_INK * press.inks(); i++) {
        double[] seed = new double[press.inks()];
        Arrays.setAll(seed, _ -> Math.clamp(2 * random.nextDouble() - 0.5, 0, 1));
        add(seed);
      }
      groups.add(new Group(press.all(), true, from, amounts.size()));
    }
  }

  private void add(double[] seed) {
    press.fit(seed, press.all());
    amounts.add(seed);
  }

  /** Returns the best start of each group, the nearest first. */
  List<Start> near(Target target) {
    List<Start> starts = new ArrayList<>(groups.size());
    for (Group group : groups) {
      int best = group.from();
      double least = Double.POSITIVE_INFINITY;
      for (int i = group.from(); i < group.to(); i++) {
        double cost = target.roughCost(labs[3 * i], labs[3 * i + 1], labs[3 * i + 2], chromas[i]);
        if (cost < least) {
          least = cost;
          best = i;
        }
      }
      starts.add(
          new Start(amounts.get(best), group.inks(), group.mixed(), Math.sqrt(Math.max(0, least))));
    }
    starts.sort(Comparator.comparingDouble(Start::distance));
    return starts;
  }

  /**
   * Returns the nearest dull seed of each sector of hue, if it misses by less than so much. Far
   * from a vivid colour CIEDE2000 has valleys among these, which the rough cost does not show.
   */
  List<double[]> dullNear(Target target, double miss) {
    double[] least = new double[Target.SECTORS];
    Arrays.fill(least, miss * miss);
    Map<Integer, double[]> best = new TreeMap<>();
    for (int seed : dull) {
      if (Math.abs(labs[3 * seed] - target.lightness()) < miss) {
        double[] lab = lab(seed);
        int sector = target.sector(lab[1], lab[2]);
        double cost = target.cost(lab);
        if (cost < least[sector]) {
          least[sector] = cost;
          best.put(sector, amounts.get(seed));
        }
      }
    }
    return List.copyOf(best.values());
  }
}
