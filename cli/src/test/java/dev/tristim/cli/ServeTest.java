package dev.tristim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.client.Profiles;
import dev.tristim.client.TristimClient;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class ServeTest {
  @Test
  void servesUntilSigtermAndThenExitsCleanly() throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "serve",
            "--port=0",
            "--metrics-port=0"));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    try {
      String line = process.inputReader(StandardCharsets.UTF_8).readLine();
      assertThat(line)
          .matches("Serving gRPC on 127.0.0.1:\\d+ and metrics on http://127.0.0.1:\\d+/metrics");
      try (TristimClient client = TristimClient.connect(line.split(" ", -1)[3])) {
        assertThat(client.describeProfile(Profiles.named("srgb")).getDataSpace()).isEqualTo("RGB");
      }

      process.destroy();

      assertThat(process.waitFor()).isZero();
    } finally {
      process.destroyForcibly();
    }
  }

  @ParameterizedTest
  @CsvSource({"--port, --metrics-port", "--metrics-port, --port"})
  void namesAPortThatIsTaken(String taken, String free) throws IOException {
    try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(Run.of("serve", taken, other.getLocalPort(), free, 0).failed())
          .contains(Integer.toString(other.getLocalPort()), "in use");
    }
  }

  @Test
  void refusesAPortOutOfRange() {
    assertThat(Run.of("serve", "--port", 70000).failed()).contains("--port", "65535");
  }
}
