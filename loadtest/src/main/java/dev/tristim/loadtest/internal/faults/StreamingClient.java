package dev.tristim.loadtest.internal.faults;

import dev.tristim.client.PixelStream;
import dev.tristim.client.TristimClient;
import dev.tristim.loadtest.internal.traffic.Job;
import dev.tristim.loadtest.internal.traffic.Mix;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** A process that checks one long stream, and then holds it open to be measured. */
final class StreamingClient {
  static final int BATCH_PIXELS = 65_536;
  static final int BATCH_BYTES = 3 * BATCH_PIXELS;
  static final Pattern DONE = Pattern.compile("Checked in (\\d+) ms");

  private StreamingClient() {}

  /** Takes the server's address and the number of batches. */
  static void main(String[] args) throws IOException {
    Job job = Mix.of("srgb,press", 1, BATCH_PIXELS + "x" + args[1]).next();
    // With no retries, it is one stream from start to end.
    try (TristimClient client =
            TristimClient.builder().retryBudget(Duration.ZERO).connect(args[0]);
        PixelStream stream = job.open(client)) {
      long start = System.nanoTime();
      job.stream(stream);
      System.out.println(
          "Checked in " + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) + " ms");
      System.in.readAllBytes();
    }
  }
}
