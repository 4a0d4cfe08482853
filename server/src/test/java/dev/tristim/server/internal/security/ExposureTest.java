package dev.tristim.server.internal.security;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.server.internal.settings.Settings;
import java.net.InetAddress;
import org.junit.jupiter.api.Test;

class ExposureTest {
  private static final InetAddress EVERYWHERE = InetAddress.ofLiteral("0.0.0.0");

  @Test
  void warnsOfEachMissingProtectionOnlyBeyondLoopback() {
    Settings tls = Settings.DEFAULTS.with("tls-cert", "server.pem");
    assertThat(Security.exposures(Settings.DEFAULTS, InetAddress.getLoopbackAddress())).isEmpty();
    assertThat(Security.exposures(Settings.DEFAULTS, EVERYWHERE)).hasSize(2);
    assertThat(Security.exposures(tls, EVERYWHERE))
        .singleElement()
        .asString()
        .contains("--token-file");
    assertThat(Security.exposures(Settings.DEFAULTS.with("token-file", "tokens"), EVERYWHERE))
        .singleElement()
        .asString()
        .contains("--tls-cert");
    assertThat(Security.exposures(tls.with("token-file", "tokens"), EVERYWHERE)).isEmpty();
    assertThat(Security.exposures(tls.with("tls-client-ca", "ca.pem"), EVERYWHERE)).isEmpty();
  }
}
