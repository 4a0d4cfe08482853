package dev.tristim.loadtest.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.cli.internal.TristimCommand;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Short forms of the scenarios, on real server processes. */
@Tag("slow")
class FaultsTest {
  /** Without the optimising JIT a server has no kernels to warm, and starts far sooner. */
  private static final List<String> QUICK_JVM =
      List.of("-Xmx512m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  private final StringWriter out = new StringWriter();

  @Test
  void losesNoJobWhenOneReplicaIsKilledAndAnotherDrained() throws Exception {
    passes(new Failover("4096x64", Duration.ZERO, Scenario.PATIENCE, QUICK_JVM));

    assertThat(out.toString()).contains("ok    streams: no job lost and no byte wrong");
  }

  @Test
  void losesNoFileAndLeavesNoneBehind() throws Exception {
    passes(new FileFaults(300_000, Duration.ZERO, QUICK_JVM));

    assertThat(out.toString()).contains("ok    files: no job lost and no byte wrong");
  }

  @Test
  void leaksNothingWhenStreamsAreCancelled() throws Exception {
    passes(new Cancellation(5 * AbandonedStreams.Point.values().length, QUICK_JVM));

    assertThat(out.toString()).contains("ok    no other buffer leaked");
  }

  @Test
  void refusesAnUnknownScenarioBeforeRunningAny() {
    PrintWriter writer = new PrintWriter(out);

    assertThat(TristimCommand.run(writer, writer, "faults", "failover", "flood")).isEqualTo(2);
    assertThat(out.toString()).contains("'flood' is not one of failover, files").hasLineCount(1);
  }

  private void passes(Scenario scenario) throws Exception {
    Findings findings = new Findings("short", new PrintWriter(out));
    scenario.run(findings);
    assertThat(findings.failures()).as("%s", out).isEmpty();
  }
}
