package dev.tristim.server.internal.settings;

import static dev.tristim.server.internal.settings.LimitSettings.MIB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemoryPlanTest {
  /** The caches' own defaults follow the heap of the test. */
  private static final Settings CACHES =
      Settings.DEFAULTS.with("link-cache-bytes", "128MiB").with("profile-cache-bytes", "64MiB");

  private static Settings fit(Settings settings) {
    return MemoryPlan.fit(settings, 512 * MIB, 256 * MIB);
  }

  @Test
  void defaultsFollowTheHeapAndTheDirectMemory() {
    Settings fitted = fit(CACHES);

    assertThat(fitted.get(LimitSettings.MAX_BYTES_IN_FLIGHT)).isEqualTo(128 * MIB);
    assertThat(fitted.get(LimitSettings.MAX_REQUEST_BYTES)).isEqualTo(64 * MIB);
    assertThat(fitted.get(LimitSettings.MAX_PROFILE_BYTES)).isEqualTo(32 * MIB);
    assertThat(fitted.get(LimitSettings.MAX_STREAMS)).isEqualTo(256);
    assertThat(MemoryPlan.fit(CACHES, 8192 * MIB, 64 * MIB).get(LimitSettings.MAX_BYTES_IN_FLIGHT))
        .isEqualTo(32 * MIB);
  }

  @Test
  void defaultsMakeWayForWhatIsGiven() {
    assertThat(fit(CACHES.with("max-request-bytes", "1MiB")).get(LimitSettings.MAX_BATCH_BYTES))
        .isEqualTo(MIB);
    assertThat(fit(CACHES.with("max-batch-bytes", "70MiB")).get(LimitSettings.MAX_REQUEST_BYTES))
        .isGreaterThan(70 * MIB);
  }

  @ParameterizedTest
  @CsvSource({
    "max-bytes-in-flight, 200MiB, MaxDirectMemorySize",
    "link-cache-bytes, 300MiB, -Xmx",
    "max-profile-bytes, 11MiB, --max-request-bytes",
    "max-batch-bytes, 11MiB, --max-request-bytes",
    "max-reply-bytes, 110MiB, --max-bytes-in-flight",
  })
  void settingsThatCannotHoldTogetherAreNamed(String name, String value, String other) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit(CACHES.with("max-request-bytes", "10MiB").with(name, value)))
        .withMessageContainingAll("--" + name, other);
  }
}
