package dev.tristim.loadtest.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.loadtest.internal.bench.Race.Round;
import dev.tristim.loadtest.internal.bench.Race.Rounds;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class RaceTest {
  private final StringBuilder passes = new StringBuilder();
  private long now;

  @Test
  void theSidesAlternateAndAFastOneRepeatsToFillItsTurn() {
    Rounds rounds = race(Duration.ZERO).run(() -> pass('o', 25), () -> pass('p', 100));

    assertThat(passes.toString()).isEqualTo("oop".repeat(2 + 5));
    assertThat(rounds.all()).hasSize(5).containsOnly(new Round(40, 10));
  }

  @Test
  void aColdStartAndAStallLeaveTheMediansAlone() {
    Runnable ours = () -> pass('o', passes.isEmpty() || passes.length() == 10 ? 900 : 50);
    Rounds rounds = race(Duration.ofSeconds(2)).run(ours, () -> pass('p', 100));

    assertThat(rounds.all()).filteredOn(round -> round.ours() < 20).hasSize(1);
    assertThat(rounds.median(Round::ours)).isEqualTo(20);
    assertThat(rounds.median(Round::peer)).isEqualTo(10);
  }

  @Test
  void quantilesInterpolate() {
    var rounds =
        new Rounds(List.of(new Round(8, 1), new Round(2, 1), new Round(4, 1), new Round(6, 1)));

    assertThat(rounds.quantile(Round::ratio, 0.25)).isEqualTo(3.5);
    assertThat(rounds.median(Round::ratio)).isEqualTo(5);
  }

  private Race race(Duration time) {
    return new Race(() -> now, time);
  }

  private void pass(char side, int millis) {
    passes.append(side);
    now += Duration.ofMillis(millis).toNanos();
  }
}
