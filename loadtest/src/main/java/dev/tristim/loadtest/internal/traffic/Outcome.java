package dev.tristim.loadtest.internal.traffic;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * How the jobs of a run ended.
 *
 * @param seconds from the start until the last job ended
 * @param right jobs whose every byte was the engine's
 * @param shed jobs that a full server refused, with a time to try again
 * @param unsent jobs that were due, but not started before the end
 * @param lost jobs that failed in any other way, which {@code lostByStatus} divides
 * @param examples the first message of each kind of wrong or lost job
 * @param pixels those of the right jobs
 * @param latestStartMs the longest that a job waited in this process after it was due
 * @param latencyMs that of the right jobs, which {@code latencyMsByBatch} divides
 */
public record Outcome(
    double seconds,
    long right,
    long shed,
    long unsent,
    long wrong,
    long lost,
    Map<String, Long> lostByStatus,
    List<String> examples,
    long pixels,
    long latestStartMs,
    Latency latencyMs,
    Map<String, Latency> latencyMsByBatch) {

  /** Whether some job was done, and none was wrong or lost. */
  public boolean isSound() {
    return right > 0 && wrong == 0 && lost == 0;
  }

  /** Returns the right jobs a second. */
  public double rate() {
    return right / seconds;
  }

  /** Returns the counts and the throughput in one line. */
  public String counts() {
    return String.format(
        Locale.ROOT,
        "%d right, %d shed, %d unsent, %d wrong, %d lost%s in %.1f s: %.1f jobs/s, %.1f Mpixel/s",
        right,
        shed,
        unsent,
        wrong,
        lost,
        lost == 0 ? "" : " " + lostByStatus,
        seconds,
        rate(),
        pixels / seconds / 1e6);
  }

  @Override
  public String toString() {
    return counts() + "; " + latencyMs + (examples.isEmpty() ? "" : "; " + examples);
  }
}
