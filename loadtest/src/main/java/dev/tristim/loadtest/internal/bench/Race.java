package dev.tristim.loadtest.internal.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.ToDoubleFunction;

/**
 * Times two jobs in alternating turns, so that a change in the machine's speed meets both, and
 * takes medians, so that a stall in a few turns counts for nothing.
 */
final class Race {
  private static final long SHORTEST_TURN_NANOS = Duration.ofMillis(50).toNanos();
  private static final int FEWEST_WARM_UP_ROUNDS = 2;
  private static final int FEWEST_ROUNDS = 5;

  /** One turn of each side, in passes a second unless rescaled. */
  record Round(double ours, double peer) {
    double ratio() {
      return ours / peer;
    }
  }

  /** The timed rounds. */
  record Rounds(List<Round> all) {
    double median(ToDoubleFunction<Round> figure) {
      return quantile(figure, 0.5);
    }

    double ratioOfMedians() {
      return median(Round::ours) / median(Round::peer);
    }

    double quantile(ToDoubleFunction<Round> figure, double fraction) {
      double[] sorted = all.stream().mapToDouble(figure).sorted().toArray();
      double position = fraction * (sorted.length - 1);
      double below = sorted[(int) position];
      return below + (sorted[(int) Math.ceil(position)] - below) * (position % 1);
    }
  }

  private final LongSupplier nanoTime;
  private final Duration time;

  /** Creates a race that is timed for about this long, after half as long of warming up. */
  Race(LongSupplier nanoTime, Duration time) {
    this.nanoTime = nanoTime;
    this.time = time;
  }

  /** Runs at least once. */
  static void repeatFor(Duration time, Runnable work) {
    long start = System.nanoTime();
    do {
      work.run();
    } while (System.nanoTime() - start < time.toNanos());
  }

  Rounds run(Runnable ours, Runnable peer) {
    alternate(ours, peer, time.dividedBy(2), FEWEST_WARM_UP_ROUNDS);
    return new Rounds(alternate(ours, peer, time, FEWEST_ROUNDS));
  }

  private List<Round> alternate(Runnable ours, Runnable peer, Duration atLeast, int fewestRounds) {
    List<Round> rounds = new ArrayList<>();
    long start = nanoTime.getAsLong();
    while (rounds.size() < fewestRounds || nanoTime.getAsLong() - start < atLeast.toNanos()) {
      rounds.add(new Round(turn(ours), turn(peer)));
    }
    return rounds;
  }

  private double turn(Runnable pass) {
    long start = nanoTime.getAsLong();
    int passes = 0;
    long elapsed;
    do {
      pass.run();
      passes++;
      elapsed = nanoTime.getAsLong() - start;
    } while (elapsed < SHORTEST_TURN_NANOS);
    return passes * 1e9 / elapsed;
  }
}
