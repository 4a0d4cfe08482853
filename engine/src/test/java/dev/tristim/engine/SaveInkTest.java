package dev.tristim.engine;

import static dev.tristim.engine.Colors.assertRefused;
import static dev.tristim.engine.Colors.convert;
import static dev.tristim.engine.Colors.relative;
import static dev.tristim.engine.Presses.FOGRA;
import static dev.tristim.engine.Presses.SWOP;
import static dev.tristim.engine.Presses.press;
import static dev.tristim.engine.Presses.shifts;
import static dev.tristim.engine.TestProfiles.SRGB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.testing.MadePress;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SaveInkTest {
  private static final InkRules SAVE = InkRules.NONE.withSaveInk(100);
  private static final double[] RANDOM_CMYK = new Random(1).doubles(4 * 5000).toArray();

  @Test
  void thePhotographLosesOverAQuarterOfItsInkAndKeepsItsColour() throws IOException {
    Profile press = press(FOGRA);
    Link link = relative(SRGB, press).withBlackPointCompensation(true);
    double[] photograph = photograph();
    double[] ordinary = convert(link, photograph);

    for (double[] saved :
        List.of(
            convert(link.withInkRules(SAVE), photograph),
            convert(relative(press, press).withInkRules(SAVE), ordinary))) {
      assertThat(sum(saved) / sum(ordinary)).isLessThan(0.73);
      assertThat(shifts(press, ordinary, saved).getAverage()).isLessThan(0.4);
      assertThat(shifts(press, ordinary, saved).getMax()).isLessThan(1.5);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {FOGRA, SWOP, "XRite_GRACol7_340"})
  void anyInksKeepTheirColourAndGainOnlyBlack(String name) throws IOException {
    Profile press = press(name);
    double[] saved = convert(relative(press, press).withInkRules(SAVE), RANDOM_CMYK);

    assertThat(shifts(press, RANDOM_CMYK, saved).getMax()).isLessThan(1.5);
    for (int i = 0; i < saved.length; i += 4) {
      for (int ink = i; ink < i + 3; ink++) {
        assertThat(saved[ink]).isLessThan(RANDOM_CMYK[ink] + 1e-6);
      }
      assertThat(saved[i + 3]).isGreaterThan(RANDOM_CMYK[i + 3] - 1e-6);
      assertThat(sum(Arrays.copyOfRange(saved, i, i + 4)))
          .isLessThan(sum(Arrays.copyOfRange(RANDOM_CMYK, i, i + 4)) + 1e-4);
    }
  }

  @Test
  void halfSavesAboutHalfAsMuch() throws IOException {
    Profile press = press(FOGRA);
    double[] half = convert(relative(press, press).withInkRules(SAVE.withSaveInk(50)), RANDOM_CMYK);
    double[] all = convert(relative(press, press).withInkRules(SAVE), RANDOM_CMYK);

    assertThat((sum(RANDOM_CMYK) - sum(half)) / (sum(RANDOM_CMYK) - sum(all)))
        .isBetween(0.35, 0.65);
    assertThat(shifts(press, RANDOM_CMYK, half).getMax()).isLessThan(1.5);
  }

  /** ArgyllCMS's separation with the most K bends by 10 % on such gradients. */
  @Test
  void gradientsHaveSmoothPlates() throws IOException {
    // From each primary, each secondary and white to black, in 64 steps.
    double[] ramps = new double[7 * 64 * 3];
    Arrays.setAll(ramps, i -> ((i / 192 + 1) >> (i % 3) & 1) * (63 - i / 3 % 64) / 63.0);
    double[] inks =
        convert(
            relative(SRGB, press(FOGRA)).withBlackPointCompensation(true).withInkRules(SAVE),
            ramps);

    for (int i = 0; i < inks.length; i++) {
      if (i / 4 % 64 >= 2) {
        assertThat(inks[i] - 2 * inks[i - 4] + inks[i - 8]).isCloseTo(0, within(0.1));
      }
    }
  }

  @Test
  void inksThatLackOneOfCmyAreNotTouched() throws IOException {
    byte[] pixels = new byte[4 * 20_000];
    new Random(2).nextBytes(pixels);
    for (int i = 0; i < pixels.length / 4; i++) {
      pixels[4 * i + i % 3] = 0;
    }
    Link link = relative(press(FOGRA), press(FOGRA)).withInkRules(SAVE);

    assertThat(Transform.compile(link, PixelFormat.UINT8, PixelFormat.UINT8).apply(pixels))
        .isEqualTo(pixels);
  }

  @Test
  void theOtherRulesStillHold() throws IOException {
    Link link =
        relative(SRGB, press(FOGRA))
            .withInkRules(SAVE.withGrayToBlack(true).withTotalInkLimit(220));
    double[] inks = convert(link, new Random(3).doubles(3 * 2000, 0, 0.4).toArray());

    assertThat(convert(link, 0.4, 0.4, 0.4)).startsWith(0, 0, 0);
    for (int i = 0; i < inks.length; i += 4) {
      assertThat(sum(Arrays.copyOfRange(inks, i, i + 4))).isLessThanOrEqualTo(2.2);
    }
  }

  @Test
  void aKeptBlackPlaneSavesNothingAndSaysSo() throws IOException {
    Link link = relative(press(FOGRA), press(FOGRA)).withInkRules(SAVE.withKeepBlackPlane(true));

    assertThat(convert(link, 0.5, 0.5, 0.5, 0.25)).containsExactly(0.5, 0.5, 0.5, 0.25);
    assertThat(Transform.compile(link).notices())
        .extracting(Notice::code)
        .containsExactly("INK_RULES_CONFLICT");
  }

  @Test
  void inksOfUnknownColourAreRefused() {
    Link toPress = relative(SRGB, Profile.parse(MadePress.bytes("Press")));
    Profile deviceLink = Profile.parse(LinkExport.of(toPress, FileFormat.ICC, 3).bytes());

    assertRefused(Link.of(deviceLink).withInkRules(SAVE), "what its inks look like");
    assertRefused(
        relative(SRGB, TestProfiles.parse(TestProfiles.press(6, 0, 0))).withInkRules(SAVE),
        "ends in CMYK");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 100.5, Double.NaN})
  void itTakesAPercentage(double percent) {
    assertThatThrownBy(() -> SAVE.withSaveInk(percent))
        .isInstanceOf(ColorException.class)
        .hasMessageContaining("0 to 100");
    assertThat(SAVE.withSaveInk(0)).isEqualTo(InkRules.NONE).isNotEqualTo(SAVE);
  }

  private static double[] photograph() throws IOException {
    BufferedImage image = ImageIO.read(Corpus.file("images/photo.jpg").toFile());
    int width = image.getWidth();
    return IntStream.iterate(0, i -> i < width * image.getHeight(), i -> i + 101)
        .flatMap(i -> Arrays.stream(image.getRaster().getPixel(i % width, i / width, new int[3])))
        .mapToDouble(code -> code / 255.0)
        .toArray();
  }

  private static double sum(double[] inks) {
    return Arrays.stream(inks).sum();
  }
}
