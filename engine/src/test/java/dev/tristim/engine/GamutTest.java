package dev.tristim.engine;

import static dev.tristim.engine.Colors.assertRefused;
import static dev.tristim.engine.Colors.convert;
import static dev.tristim.engine.Colors.relative;
import static dev.tristim.engine.TestProfiles.LAB;
import static dev.tristim.engine.TestProfiles.SRGB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.internal.color.Ciede2000;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GamutTest {
  /** It prints greys alone, down to L* 20. */
  private static final Profile GRAY_PRESS = TestProfiles.parse(TestProfiles.press(4, 20, 0));

  @Test
  void givesTheDistanceToWhatIsPrinted() {
    Link link = relative(LAB, GRAY_PRESS).withMeasureGamut(true);

    // The second is pair 7 of Sharma, Wu and Dalal. The third is 20 in L* at a mean of 10.
    assertThat(convert(link, 50, 0, 0, 50, -1, 2, 0, 0, 0))
        .containsExactly(
            new double[] {0, 2.3669, 20 / (1 + 0.015 * 1600 / Math.sqrt(1620))}, within(0.01));
    assertThat(Transform.compile(link).outputSpace()).isEqualTo("deltaE");
  }

  @Test
  void integersRunFromZeroToOneHundred() {
    Link link = relative(LAB, GRAY_PRESS).withMeasureGamut(true);
    byte[] code =
        Transform.compile(link, PixelFormat.FLOAT32, PixelFormat.UINT8)
            .apply(Colors.floats(50, -1, 2));
    assertThat(code).containsExactly(Math.round(2.3669f * 2.55f));
  }

  @Test
  void aCompensatedBlackIsInGamut() {
    Link link = relative(SRGB, GRAY_PRESS).withMeasureGamut(true).withBlackPointCompensation(true);
    assertThat(convert(link, 0, 0, 0)[0]).isLessThan(0.5);
  }

  @ParameterizedTest
  @CsvSource({"RELATIVE_COLORIMETRIC", "ABSOLUTE_COLORIMETRIC"})
  void equalsAProofComparedWithItsSource(Intent intent) throws IOException {
    Profile press = Profile.parse(Files.readAllBytes(Corpus.file("icc/Coated_FOGRA39_CMYK.icc")));
    double[] colors = new Random(1).doubles(3 * 2000).toArray();
    double[] wanted = convert(Link.of(SRGB, LAB).withIntent(intent), colors);
    double[] proof = convert(Link.of(SRGB, press, press, LAB).withIntent(intent), colors);
    Link link = Link.of(SRGB, press).withIntent(intent).withMeasureGamut(true);

    double[] distances = convert(link, colors);

    assertThat(Transform.compile(link).stages()).doesNotContain("all in double precision");
    for (int i = 0; i < distances.length; i++) {
      double expected =
          Ciede2000.between(
              Arrays.copyOfRange(wanted, 3 * i, 3 * i + 3),
              Arrays.copyOfRange(proof, 3 * i, 3 * i + 3));
      assertThat(distances[i]).isCloseTo(expected, within(0.02));
    }
  }

  @Test
  void needsADeviceToGoInto() {
    assertRefused(relative(SRGB).withMeasureGamut(true), "profile of a device");
    assertRefused(relative(SRGB, LAB).withMeasureGamut(true), "profile of a device");
    assertThat(convert(relative(SRGB, SRGB).withMeasureGamut(true), 1, 0, 0)[0])
        .isCloseTo(0, within(1e-3));
  }
}
