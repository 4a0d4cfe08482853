package dev.tristim.engine;

import static dev.tristim.engine.Colors.assertConverts;
import static dev.tristim.engine.Colors.compile;
import static dev.tristim.engine.Colors.numbers;
import static dev.tristim.engine.Colors.relative;
import static dev.tristim.engine.TestProfiles.LAB;
import static dev.tristim.engine.TestProfiles.XYZ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tristim.engine.internal.color.Xyz;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuiltInTest {
  @Test
  void allAreSoundAndRunBothWays() {
    assertThat(Profile.builtInNames())
        .containsExactly(
            "srgb",
            "linear-srgb",
            "display-p3",
            "adobe-rgb",
            "prophoto",
            "rec709",
            "rec2020",
            "rec2100-pq",
            "rec2100-hlg",
            "acescg",
            "gray",
            "lab",
            "xyz",
            "fogra39",
            "fogra29",
            "gracol2006",
            "swop2006");
    for (String name : Profile.builtInNames()) {
      Profile profile = Profile.parse(Profile.builtIn(name).bytes());
      assertThat(profile.describe().warnings()).as(name).isEmpty();
      if (Profile.builtInPressNames().contains(name)) {
        // A press's tables are no exact inverses. BuiltInPressesTest holds them to their data.
        continue;
      }
      double[] color = name.equals("gray") ? numbers(50, 0, 0) : numbers(50, 20, -30);
      for (Intent intent : Intent.values()) {
        Link link = Link.of(LAB, profile, profile, LAB).withIntent(intent);
        assertThat(compile(link).warnings()).isEmpty();
        assertConverts(link, color, color, 0.005);
      }
    }
    assertThatThrownBy(() -> Profile.builtIn("sRGB\n"))
        .hasMessageContainingAll("'sRGB\\u000a'", "linear-srgb");
  }

  /** The D50 colorants that the ICC's registry and the ACES specifications publish. */
  @ParameterizedTest
  @CsvSource({
    "srgb, 0.4361, 0.2225, 0.0139", "linear-srgb, 0.4361, 0.2225, 0.0139",
        "rec709, 0.4361, 0.2225, 0.0139",
    "display-p3, 0.5151, 0.2412, -0.0010", "adobe-rgb, 0.6097, 0.3111, 0.0195",
        "prophoto, 0.7977, 0.2880, 0",
    "rec2020, 0.6735, 0.2790, -0.0019", "acescg, 0.6899, 0.2845, -0.0060"
  })
  void redAndWhiteAreWhereTheirStandardsPutThem(String name, double x, double y, double z) {
    assertConverts(relative(Profile.builtIn(name), XYZ), numbers(1, 0, 0), numbers(x, y, z), 2e-4);
    assertConverts(
        relative(Profile.builtIn(name), LAB), numbers(1, 1, 1), numbers(100, 0, 0), 0.005);
  }

  /** Mid-scale by each standard's formula; for HDR, the levels of ITU-R BT.2408 and the peaks. */
  @ParameterizedTest
  @CsvSource({
    "srgb, 0.5, 0.21404",
    "srgb, 0.02, 0.001548",
    "display-p3, 0.5, 0.21404",
    "linear-srgb, 0.5, 0.5",
    "adobe-rgb, 0.5, 0.21776",
    "prophoto, 0.5, 0.28717",
    "prophoto, 0.016, 0.001",
    "rec709, 0.5, 0.2597",
    "rec2020, 0.045, 0.01",
    "rec2100-pq, 0.58069, 1",
    "rec2100-pq, 0.50808, 0.49261",
    "rec2100-pq, 1, 49.261",
    "rec2100-hlg, 0.75, 1",
    "rec2100-hlg, 0.5, 0.31451",
    "rec2100-hlg, 1, 3.7741"
  })
  void curvesFollowTheirStandards(String name, double signal, double light) {
    double[] xyz = Xyz.D50.times(light).toArray();
    assertConverts(
        relative(Profile.builtIn(name), XYZ),
        numbers(signal, signal, signal),
        xyz,
        3e-4 * light + 1e-6);
    assertConverts(
        relative(XYZ, Profile.builtIn(name)), xyz, numbers(signal, signal, signal), 1e-4);
  }

  @Test
  void labAndXyzAreUnbounded() {
    assertConverts(Link.of(XYZ, LAB), Xyz.D50.times(8).toArray(), numbers(216, 0, 0), 1e-3);
    assertConverts(
        Link.of(LAB, XYZ), numbers(-9.03296, 0, 0), Xyz.D50.times(-0.01).toArray(), 1e-6);
  }
}
