package dev.tristim.loadtest.internal.traffic;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/** Counts jobs as they end, on any thread. */
final class Tally {
  private static final String WRONG = "wrong";

  private final long start = System.nanoTime();
  private final Map<Shape, Histogram> latencies = new HashMap<>();
  private final Map<String, Long> lost = new TreeMap<>();
  private final Map<String, String> examples = new TreeMap<>();
  private long pixels;
  private long latestStart;
  private long shed;
  private long wrong;

  synchronized void started(long nanosLate) {
    latestStart = Math.max(latestStart, nanosLate);
  }

  synchronized void right(Shape shape, long nanos) {
    latencies.computeIfAbsent(shape, _ -> Latency.histogram()).recordValue(nanos);
    pixels += (long) shape.pixels() * shape.batches();
  }

  synchronized void shed() {
    shed++;
  }

  synchronized void wrong(String message) {
    wrong++;
    examples.putIfAbsent(WRONG, message);
  }

  synchronized void lost(String status, String message) {
    lost.merge(status, 1L, Long::sum);
    examples.putIfAbsent(status, message);
  }

  synchronized Outcome outcome(long unsent) {
    Histogram all = Latency.histogram();
    latencies.values().forEach(all::add);
    Map<String, Latency> byShape = new TreeMap<>();
    latencies.forEach((shape, nanos) -> byShape.put(shape.toString(), Latency.of(nanos)));
    return new Outcome(
        (System.nanoTime() - start) / 1e9,
        all.getTotalCount(),
        shed,
        unsent,
        wrong,
        lost.values().stream().mapToLong(Long::longValue).sum(),
        new TreeMap<>(lost),
        examples.entrySet().stream().map(kind -> kind.getKey() + ": " + kind.getValue()).toList(),
        pixels,
        TimeUnit.NANOSECONDS.toMillis(latestStart),
        Latency.of(all),
        byShape);
  }
}
