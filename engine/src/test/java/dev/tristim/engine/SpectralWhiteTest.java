package dev.tristim.engine;

import static dev.tristim.engine.Colors.assertConverts;
import static dev.tristim.engine.Colors.assertRefused;
import static dev.tristim.engine.Colors.compile;
import static dev.tristim.engine.Colors.numbers;
import static dev.tristim.engine.Colors.relative;
import static dev.tristim.engine.MaxProfiles.THREE_BANDS;
import static dev.tristim.engine.MaxProfiles.display;
import static dev.tristim.engine.MaxProfiles.scaling;
import static dev.tristim.engine.MaxProfiles.spectra;
import static dev.tristim.engine.MaxProfiles.viewing;
import static dev.tristim.engine.TestProfiles.XYZ;
import static dev.tristim.engine.TestProfiles.parse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.icc.write.ProfileWriter;
import dev.tristim.engine.internal.icc.write.TagWriter;
import dev.tristim.engine.internal.stage.Space;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Which tags serve a profile whose spectra cannot be made relative or absolute (ICC.2 A.1.8). */
class SpectralWhiteTest {
  private static final Space BANDS = Space.spectral(Space.Kind.REFLECTANCE, THREE_BANDS);
  private static final Profile SPECTRA = parse(spectra(Space.Kind.REFLECTANCE, THREE_BANDS));
  private static final Intent ABSOLUTE = Intent.ABSOLUTE_COLORIMETRIC;
  private static final double CLOSE = 2e-5;
  private static final double[] DEVICE = {0.2, 0.4, 0.8};

  /** The toy observer's view of half of {@link #DEVICE} as a spectrum. */
  private static final double[] SEEN = {0.4 * Xyz.D50.x(), 0.2, 0.1 * Xyz.D50.z()};

  /** Its colorimetric tags change nothing, and its spectra are half its device values. */
  private static ProfileWriter both(int spectralTag) {
    return display()
        .spectral(BANDS)
        .tag("svcn", viewing(1, Xyz.D50))
        .tag("D2B" + spectralTag, scaling(0.5))
        .tag("B2D" + spectralTag, scaling(2));
  }

  private static void assertFallsBack(Link link, double[] input, double[] expected) {
    assertConverts(link, input, expected, CLOSE);
    assertThat(compile(link).warnings()).singleElement().asString().contains("spectral white");
  }

  @Test
  void colorimetricTagsServeTheIntentThatSpectraCannot() {
    assertFallsBack(relative(parse(both(3)), XYZ), DEVICE, DEVICE);
    assertFallsBack(relative(parse(both(3))), DEVICE, DEVICE);
    assertFallsBack(Link.of(parse(both(1)), XYZ).withIntent(ABSOLUTE), DEVICE, DEVICE);
    assertFallsBack(
        Link.of(parse(both(3).tag("A2B0", scaling(2))), XYZ), DEVICE, numbers(0.4, 0.8, 1.6));
  }

  @Test
  void spectraStillServeTheIntentOfTheirTag() {
    for (Link link :
        List.of(relative(parse(both(1)), XYZ), Link.of(parse(both(3)), XYZ).withIntent(ABSOLUTE))) {
      assertConverts(link, DEVICE, SEEN, CLOSE);
      assertThat(compile(link).warnings()).isEmpty();
    }
  }

  @Test
  void anAbsoluteDestinationDecidesWhatTheSourceMustGive() {
    Step absolute = Step.of(XYZ).withIntent(ABSOLUTE);
    Link link = relative();
    assertConverts(link.withSteps(List.of(Step.of(parse(both(3))), absolute)), DEVICE, SEEN, CLOSE);
    assertFallsBack(link.withSteps(List.of(Step.of(parse(both(1))), absolute)), DEVICE, DEVICE);
  }

  @Test
  void aDestinationFallsBackToo() {
    Profile source = parse(both(1).tag("swpt", TagWriter.numbers(1, 1, 1)));
    assertFallsBack(relative(source, parse(both(3))), DEVICE, SEEN);
    assertFallsBack(Link.of(source, parse(both(1))).withIntent(ABSOLUTE), DEVICE, SEEN);
    assertConverts(relative(source, parse(both(1))), DEVICE, DEVICE, CLOSE);
  }

  @Test
  void aWhiteWithAnEmptyBandServesOnlyTowardsAbsolute() {
    byte[] white = TagWriter.numbers(0, 1, 1);
    assertFallsBack(relative(parse(both(3).tag("swpt", white)), XYZ), DEVICE, DEVICE);
    Link absolute = Link.of(parse(both(1).tag("swpt", white))).withIntent(ABSOLUTE);
    assertConverts(absolute, DEVICE, numbers(0, 0.2, 0.4), CLOSE);
  }

  @Test
  void whereOnlySpectraWillDoTheMissingWhiteIsNamed() {
    Step forced = Step.of(parse(both(3))).withPcs(Pcs.SPECTRAL);
    assertRefused(relative().withSteps(List.of(forced, Step.of(XYZ))), "'swpt'", "only absolute");
    assertRefused(relative(parse(both(3)), SPECTRA), "step 1", "'swpt'");
    assertRefused(
        Link.of(parse(both(1)), SPECTRA).withIntent(ABSOLUTE), "absolute intent needs", "'swpt'");
  }
}
