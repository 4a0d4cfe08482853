package dev.tristim.loadtest.peer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Precision;
import dev.tristim.engine.Profile;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Converted images embed the built-in profiles, so other software must read them as we do. */
class BuiltInProfilesPeerTest {
  private static final double LAB_TOLERANCE = 0.1;
  private static final double DEVICE_TOLERANCE = 0.002;

  private final Peer peer = new Peer();
  private final Profile srgb = Profile.builtIn("srgb");
  private final Profile lab = Profile.builtIn("lab");
  private final Colors rgb = Colors.device(3, 500);

  static List<String> names() {
    return Profile.builtInNames();
  }

  @ParameterizedTest
  @MethodSource("names")
  void givesTheSameColorsAsASource(String name) {
    Profile profile = Profile.builtIn(name);
    Colors input =
        switch (profile.describe().dataSpace()) {
          case "RGB" -> rgb;
          case "GRAY" -> Colors.device(1, 500);
          default -> rgb.through(Link.of(srgb, profile).withIntent(Intent.RELATIVE_COLORIMETRIC));
        };
    for (Intent intent : Intent.values()) {
      Link link = Link.of(profile, lab).withIntent(intent);
      Colors expected = peer.convert(List.of(profile.bytes(), peer.lcms.labProfile()), link, input);
      assertAgrees(link, input, expected, LAB_TOLERANCE);
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void givesTheSameColorsAsADestination(String name) {
    Profile profile = Profile.builtIn(name);
    double tolerance = name.equals("lab") ? LAB_TOLERANCE : DEVICE_TOLERANCE;
    // Little CMS takes these two for v4 devices, and so compensates black under the other intents.
    List<Intent> intents =
        name.equals("lab") || name.equals("xyz")
            ? List.of(Intent.RELATIVE_COLORIMETRIC, Intent.ABSOLUTE_COLORIMETRIC)
            : List.of(Intent.values());
    for (Intent intent : intents) {
      Link link = Link.of(srgb, profile).withIntent(intent);
      Colors expected = peer.convert(List.of(srgb.bytes(), profile.bytes()), link, rgb);
      assertAgrees(link, rgb, expected, tolerance);
    }
  }

  @Test
  void srgbIsTheSrgbOfLittleCms() {
    Link link = Link.of(srgb, lab).withIntent(Intent.RELATIVE_COLORIMETRIC);
    Colors expected =
        peer.convert(List.of(peer.lcms.srgbProfile(), peer.lcms.labProfile()), link, rgb);
    assertAgrees(link, rgb, expected, LAB_TOLERANCE);
  }

  private static void assertAgrees(Link link, Colors input, Colors expected, double tolerance) {
    for (Precision precision : List.of(Precision.STANDARD, Precision.REFERENCE)) {
      assertThat(input.through(link.withPrecision(precision)).differences(expected, tolerance))
          .as("%s, %s", link.intent(), precision)
          .isEmpty();
    }
  }
}
