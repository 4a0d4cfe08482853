package dev.tristim.server.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  @ParameterizedTest
  @CsvSource({
    "1024, 1024",
    "64MiB, 67108864",
    "64Mi, 67108864",
    "' 500 mb ', 500000000",
    "1.5GiB, 1610612736"
  })
  void readsSizes(String text, long bytes) {
    assertThat(Settings.DEFAULTS.with("link-cache-bytes", text).get(LimitSettings.LINK_CACHE_BYTES))
        .isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource({"500ms, PT0.5S", "20s, PT20S", "1.5m, PT90S", "2h, PT2H", "7d, P7D"})
  void readsTimes(String text, Duration time) {
    assertThat(Settings.DEFAULTS.with("grace-period", text).get(ProcessSettings.GRACE_PERIOD))
        .isEqualTo(time);
  }

  @ParameterizedTest
  @CsvSource({
    "link-cache-bytes, 64m",
    "link-cache-bytes, 65.536",
    "link-cache-bytes, '1,5GB'",
    "link-cache-bytes, -1",
    "link-cache-bytes, 999999999999999999GiB",
    "grace-period, 20",
    "port, 65536",
    "port, 80.5",
    "host, ''",
    "warm-up, maybe",
    "max-connection-age, 0s"
  })
  void refusesAnUnsoundOrAmbiguousValueByBothItsNames(String name, String text) {
    assertThatThrownBy(() -> Settings.DEFAULTS.with(name, text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("--" + name, "TRISTIM_", "must");
  }

  @Test
  void tellsSettingsFromTyposAndFromWhatKubernetesAdds() {
    Map<String, String> environment =
        Map.of(
            "TRISTIM_GRACE_PERIOD", "5s",
            "TRISTIM_HOST", "",
            "TRISTIM_TOKENS_FILE", "tokens",
            "TRISTIM_PORT", "tcp://10.0.0.1:50051",
            "TRISTIM_PORT_50051_TCP_ADDR", "10.0.0.1",
            "TRISTIM_SERVICE_PORT_GRPC", "50051",
            "TRISTIM_REDIS_SERVICE_HOST", "10.0.0.2",
            "PORT", "80");
    assertThat(Variables.values(environment)).isEqualTo(Map.of("grace-period", "5s"));
    assertThat(Variables.unknown(environment)).containsExactly("TRISTIM_TOKENS_FILE");
  }
}
