package dev.tristim.engine;

import static dev.tristim.engine.Colors.assertConverts;
import static dev.tristim.engine.Colors.assertRefused;
import static dev.tristim.engine.Colors.compile;
import static dev.tristim.engine.Colors.numbers;
import static dev.tristim.engine.Colors.relative;
import static dev.tristim.engine.MaxProfiles.THREE_BANDS;
import static dev.tristim.engine.MaxProfiles.display;
import static dev.tristim.engine.MaxProfiles.elements;
import static dev.tristim.engine.MaxProfiles.scaling;
import static dev.tristim.engine.MaxProfiles.spectra;
import static dev.tristim.engine.MaxProfiles.viewing;
import static dev.tristim.engine.TestProfiles.XYZ;
import static dev.tristim.engine.TestProfiles.parse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.icc.write.TagWriter;
import dev.tristim.engine.internal.spectral.Observer;
import dev.tristim.engine.internal.spectral.Spectrum;
import dev.tristim.engine.internal.spectral.Viewing;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.SpectralRange;
import org.junit.jupiter.api.Test;

/** The order of the steps in a connection, and what each of them sees (ICC.2 A.3). */
class PcsAdjustmentTest {
  private static final double CLOSE = 1e-4;
  private static final double[] BLACK = {0, 0, 0};

  /** Device values from 0 to 1 give the neutrals from one Y to another. */
  private static Matrix ramp(double black, double white) {
    return Matrix.diagonal(Xyz.D50.times(white - black).toArray(), Xyz.D50.times(black).toArray());
  }

  @Test
  void blackPointsAreRelativeThoughTheirTagsAreAbsolute() {
    Matrix stored = ramp(0.05, 0.5);
    Profile print =
        parse(
            display()
                .without("A2B1")
                .without("B2A1")
                .tag("wtpt", TagWriter.xyz(Xyz.D50.times(0.5)))
                .tag("A2B3", elements(stored))
                .tag("B2A3", elements(stored.inverse().orElseThrow())));
    assertConverts(relative(print, XYZ).withBlackPointCompensation(true), BLACK, BLACK, CLOSE);
    assertConverts(relative(XYZ, print).withBlackPointCompensation(true), BLACK, BLACK, CLOSE);
  }

  @Test
  void theBlackOfAnHdrSourceIsToneMappedToo() {
    Profile hdr =
        parse(display().flags(8).tag("A2B1", elements(ramp(0.04, 4))).tag("H2S1", scaling(0.25)));
    assertConverts(relative(hdr, XYZ).withBlackPointCompensation(true), BLACK, BLACK, CLOSE);
  }

  @Test
  void theHdrTagOfAnotherIntentIsAFallback() {
    Link link =
        relative(parse(display().flags(8).tag("H2S0", scaling(0.5)).tag("H2S3", scaling(0))), XYZ);
    assertConverts(link, numbers(2, 2, 2), numbers(1, 1, 1), CLOSE);
    assertThat(compile(link).warnings())
        .singleElement()
        .asString()
        .contains("H2S1", "H2S0 is used");
  }

  @Test
  void aNormalizedIlluminantIsASuspectLuminance() {
    Link link =
        relative(parse(display().tag("svcn", viewing(1, Xyz.D50))), XYZ).withMatchLuminance(true);
    assertConverts(link, numbers(16, 16, 16), numbers(0.1, 0.1, 0.1), CLOSE);
    assertThat(compile(link).warnings()).singleElement().asString().contains("step 1", "1 cd/m²");
  }

  /** A.3.18: 1, 1, 1 over the powers 2, 4, 8, and only then resampled. */
  @Test
  void theIlluminantIsDividedOutOnItsOwnBands() {
    Profile fiveBands = parse(spectra(Space.Kind.REFLECTANCE, new SpectralRange(400, 600, 5)));
    assertConverts(
        Link.of(parse(spectra(Space.Kind.EMISSION, THREE_BANDS)), fiveBands)
            .withIntent(Intent.ABSOLUTE_COLORIMETRIC),
        numbers(1, 1, 1),
        numbers(0.5, 0.375, 0.25, 0.1875, 0.125),
        CLOSE);
    // On the illuminant's bands these are 1, 2 and 3.
    Profile twoBands = parse(spectra(Space.Kind.EMISSION, new SpectralRange(400, 600, 2)));
    assertConverts(
        Link.of(twoBands, fiveBands).withIntent(Intent.ABSOLUTE_COLORIMETRIC),
        numbers(1, 3),
        numbers(0.5, 0.5, 0.5, 0.4375, 0.375),
        CLOSE);
  }

  @Test
  void linesBetweenTheBandsOfADonaldsonMatrixAreWarnedOf() {
    SpectralRange five = new SpectralRange(400, 600, 5);
    Spectrum flat = new Spectrum(five, numbers(1, 1, 1, 1, 1));
    for (double line : numbers(1, 9)) {
      Spectrum lamp = new Spectrum(five, numbers(1, line, 1, 1, 1));
      Viewing viewing =
          new Viewing(1, new Observer(flat, flat, flat), 1, 0, lamp, Xyz.D50, Xyz.BLACK);
      Profile source =
          parse(
              spectra(Space.Kind.BISPECTRAL, THREE_BANDS, THREE_BANDS)
                  .tag("svcn", TagWriter.viewing(viewing)));
      assertThat(compile(Link.of(source, XYZ).withIntent(Intent.ABSOLUTE_COLORIMETRIC)).warnings())
          .hasSize(line == 1 ? 0 : 1)
          .allMatch(warning -> warning.contains("miss part of the illuminant"));
    }
  }

  @Test
  void anIlluminantMayBeDarkWhereNothingIsAskedOfIt() {
    Spectrum flat = new Spectrum(THREE_BANDS, numbers(1, 1, 1));
    Viewing dark =
        new Viewing(
            1,
            new Observer(flat, flat, flat),
            1,
            0,
            new Spectrum(THREE_BANDS, numbers(0, 4, 8)),
            Xyz.D50,
            Xyz.BLACK);
    Profile lamp =
        parse(spectra(Space.Kind.EMISSION, THREE_BANDS).tag("svcn", TagWriter.viewing(dark)));
    assertConverts(
        Link.of(lamp, parse(spectra(Space.Kind.REFLECTANCE, new SpectralRange(500, 600, 2))))
            .withIntent(Intent.ABSOLUTE_COLORIMETRIC),
        numbers(1, 1, 1),
        numbers(0.25, 0.125),
        CLOSE);
    assertRefused(
        Link.of(lamp, parse(spectra(Space.Kind.REFLECTANCE, THREE_BANDS)))
            .withIntent(Intent.ABSOLUTE_COLORIMETRIC),
        "no power at 400 nm");
  }
}
