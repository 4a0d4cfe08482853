package dev.tristim.server.internal.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrainTest {
  /** A letter is the server's state after so many moments: idle, or with a call open. */
  @ParameterizedTest
  @CsvSource({"ii, 1", "cccii, 4", "icccii, 5", "cicii, 4"})
  void aHealthWatchIsCutOnlyAfterAWholeMomentWithNoCall(String states, int expectedMoments)
      throws InterruptedException {
    AtomicInteger moments = new AtomicInteger();
    Drain.Termination heldByAWatch = (_, _) -> moments.incrementAndGet() < 0;

    boolean finished =
        Drain.within(Duration.ofHours(1), heldByAWatch, () -> states.charAt(moments.get()) == 'i');

    assertThat(finished).isTrue();
    assertThat(moments).hasValue(expectedMoments);
  }
}
