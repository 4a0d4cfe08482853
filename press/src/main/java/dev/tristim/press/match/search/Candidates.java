package dev.tristim.press.match.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The search for one colour, in rounds of descents: within small sets of inks, then with all inks,
 * and then with one ink after another dropped or made solid.
 */
final class Candidates {
  /** Recipes that miss by no more than this beyond the best are equal. */
  private static final double EQUAL = 0.02;

  /** How many sets of no, one, two and three inks are tried. */
  private static final int[] SETS = {1, 2, 4, 10};

  /** A set is not tried if its nearest seed is this much further off than the nearest of all. */
  private static final double REACH = 12;

  private static final int FREED = 5;

  /** Ends that differ by less than this in every ink lead to the same place. */
  private static final double SAME_PLACE = 0.1;

  /** A solid is worth this much more ink than a screen, so 99.9 % becomes 100. */
  private static final double SOLID_BONUS = 0.005;

  private static final Comparator<Descent> SIMPLEST =
      Comparator.<Descent>comparingInt(end -> Long.bitCount(used(end.amounts())))
          .thenComparingDouble(end -> burden(end.amounts()));

  private final Press press;
  private final Seeds seeds;
  private final Target target;
  private final List<Seeds.Start> starts;
  private final List<Descent> ends = new ArrayList<>();
  private double least = Double.POSITIVE_INFINITY;
  private @Nullable Descent simplified;
  private int round;

  Candidates(Press press, Seeds seeds, Target target) {
    this.press = press;
    this.seeds = seeds;
    this.target = target;
    starts = promising(seeds.near(target));
  }

  private static List<Seeds.Start> promising(List<Seeds.Start> all) {
    List<Seeds.Start> some = new ArrayList<>();
    int[] taken = new int[SETS.length];
    for (Seeds.Start start : all) {
      int size = Long.bitCount(start.inks());
      if (start.mixed()
          || (start.distance() <= all.getFirst().distance() + REACH
              && taken[size]++ < SETS[size])) {
        some.add(start);
      }
    }
    return some;
  }

  /** Returns the next descents, to be walked to their ends before this is called again. */
  List<Descent> nextRound() {
    round++;
    // On a ramp a walk can pass a better place than it ends at.
    least = ends.stream().mapToDouble(Descent::miss).min().orElse(least);
    List<Descent> next = round == 1 ? fromSeeds(false) : round == 2 ? freed() : List.of();
    if (next.isEmpty() && round > 1 && round < 3 + 2 * press.inks()) {
      next = simpler();
    }
    ends.addAll(next);
    return next;
  }

  /** Tells a descent its colours, and returns whether it goes on. */
  boolean tell(Descent descent, float[] labs, int first) {
    boolean goesOn = descent.tell(labs, first, least);
    least = Math.min(least, descent.miss());
    return goesOn;
  }

  /** Returns the recipe of the fewest inks, and then of the least ink, among the best. */
  Descent best() {
    Descent best = null;
    for (Descent end : ends) {
      if (end.miss() <= least + EQUAL && (best == null || SIMPLEST.compare(end, best) < 0)) {
        best = end;
      }
    }
    return Objects.requireNonNull(best);
  }

  private List<Descent> fromSeeds(boolean mixed) {
    List<Descent> next = new ArrayList<>();
    for (Seeds.Start start : starts) {
      if (start.mixed() == mixed) {
        next.add(new Descent(press, target, start.amounts(), start.inks()));
      }
    }
    return next;
  }

  /** Outside the gamut CIEDE2000 has several valleys, so the best few places all go on. */
  private List<Descent> freed() {
    if (least <= Descent.EXACT) {
      return List.of();
    }
    List<double[]> places = new ArrayList<>();
    ends.sort(Comparator.comparingDouble(Descent::miss));
    for (Descent end : ends) {
      if (places.size() < FREED && places.stream().noneMatch(p -> isNear(p, end.amounts()))) {
        places.add(end.amounts());
      }
    }
    if (target.hasOtherValleys(least)) {
      places.addAll(seeds.dullNear(target, least + REACH));
    }
    List<Descent> next = fromSeeds(true);
    places.forEach(place -> next.add(new Descent(press, target, place, press.all())));
    return next;
  }

  private static boolean isNear(double[] one, double[] other) {
    for (int ink = 0; ink < one.length; ink++) {
      if (Math.abs(one[ink] - other[ink]) > SAME_PLACE) {
        return false;
      }
    }
    return true;
  }

  /** Of the recipes for one colour, that of the least ink has three screens at the most. */
  private List<Descent> simpler() {
    Descent best = best();
    if (best.equals(simplified)) {
      return List.of();
    }
    simplified = best;
    double[] amounts = best.amounts();
    long used = used(amounts);
    long screens = used;
    for (int ink = 0; ink < amounts.length; ink++) {
      screens &= amounts[ink] < 1 ? -1 : ~(1L << ink);
    }
    boolean roomForSolid = Long.bitCount(used & ~screens) + 1 <= press.limit();
    boolean spare = Long.bitCount(screens) > Seeds.LARGEST_SET;
    List<Descent> next = new ArrayList<>();
    for (int ink = 0; ink < amounts.length; ink++) {
      if (Press.has(used, ink)) {
        next.add(pinned(amounts, ink, 0, used));
      }
      if (Press.has(screens, ink) && roomForSolid && (spare || amounts[ink] > 0.99)) {
        next.add(pinned(amounts, ink, 1, screens));
      }
    }
    return next;
  }

  private Descent pinned(double[] amounts, int ink, double amount, long inks) {
    double[] start = amounts.clone();
    start[ink] = amount;
    return new Descent(press, target, start, inks & ~(1L << ink));
  }

  private static long used(double[] amounts) {
    long used = 0;
    for (int ink = 0; ink < amounts.length; ink++) {
      used |= amounts[ink] > 0 ? 1L << ink : 0;
    }
    return used;
  }

  private static double burden(double[] amounts) {
    double burden = 0;
    for (double amount : amounts) {
      burden += amount < 1 ? amount : 1 - SOLID_BONUS;
    }
    return burden;
  }
}
