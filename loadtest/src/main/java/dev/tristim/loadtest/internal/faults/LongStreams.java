package dev.tristim.loadtest.internal.faults;

import dev.tristim.loadtest.internal.process.Footprint;
import dev.tristim.loadtest.internal.process.JavaProcess;
import dev.tristim.loadtest.internal.process.Scrape;
import dev.tristim.loadtest.internal.process.ServerProcess;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** One stream of 1 GB and one of 10 GB, each between a new server and a new client. */
final class LongStreams implements Scenario {
  private static final Duration LONGEST_STREAM = Duration.ofMinutes(20);

  /** A few pool chunks and compiled methods. One kept byte in 500 of the long stream is more. */
  private static final double SLACK_MIB = 16;

  private record Ends(Footprint server, Footprint client) {}

  @Override
  public void run(Findings findings) throws IOException, InterruptedException {
    Ends shorter = stream(1, findings);
    Ends longer = stream(10, findings);
    compare("server", shorter.server, longer.server, findings);
    compare("client", shorter.client, longer.client, findings);
  }

  private static Ends stream(int gigabytes, Findings findings)
      throws IOException, InterruptedException {
    // A heap of fixed size, or resident memory would show when the collector chose to grow it.
    List<String> flags = new ArrayList<>(SMALL_JVM);
    flags.add("-Xms512m");
    long batches = Math.ceilDiv(gigabytes * 1_000_000_000L, StreamingClient.BATCH_BYTES);
    try (ServerProcess server = new ServerProcess(flags);
        JavaProcess client =
            new JavaProcess(
                flags, StreamingClient.class, List.of(server.address(), Long.toString(batches)))) {
      String millis = client.awaitLine(StreamingClient.DONE, LONGEST_STREAM).group(1);
      Ends ends = new Ends(Footprint.of(server.process()), Footprint.of(client));
      Scrape metrics = server.scrape();
      String size = gigabytes + "_gb";
      findings.figure(size + "_ms", Long.parseLong(millis));
      findings.figure(size + "_server", ends.server);
      findings.figure(size + "_client", ends.client);
      findings.check(
          size + ": every byte was right, and the stream was still open when measured",
          metrics.sum("tristim_pixels_total") == batches * StreamingClient.BATCH_PIXELS
              && metrics.sum("tristim_streams") == 1);
      return ends;
    }
  }

  private static void compare(String end, Footprint shorter, Footprint longer, Findings findings) {
    findings.check(
        end + ": the same live heap and direct memory within 16 MiB, and resident within a tenth",
        longer.liveHeapMib() <= shorter.liveHeapMib() + SLACK_MIB
            && longer.peakDirectMib() <= shorter.peakDirectMib() + SLACK_MIB
            && longer.peakResidentMib() <= 1.1 * shorter.peakResidentMib());
  }
}
