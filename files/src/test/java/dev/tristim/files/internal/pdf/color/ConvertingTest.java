package dev.tristim.files.internal.pdf.color;

import static dev.tristim.files.internal.pdf.color.Shop.CLOSE;
import static dev.tristim.files.internal.pdf.color.Shop.FOGRA;
import static dev.tristim.files.internal.pdf.color.Shop.SWOP;
import static dev.tristim.files.internal.pdf.color.Shop.engine;
import static dev.tristim.files.internal.pdf.color.Shop.lab;
import static dev.tristim.files.internal.pdf.color.Shop.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.ColorDifference;
import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.InkRules;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Profile;
import dev.tristim.engine.SampleType;
import dev.tristim.engine.testing.MadePress;
import dev.tristim.job.JobException;
import dev.tristim.job.StripStream;
import dev.tristim.job.route.DeviceProfile;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertingTest {
  private static final float[] SOLID_K = {0, 0, 0, 1};
  private static final Link TO_ITSELF = Link.of(FOGRA.profile(), FOGRA.profile());

  private final Shop shop = new Shop();

  @Test
  void blackWhiteAndStrongColoursNeedNoLinkWithRules() {
    shop.inkRules = InkRules.NONE.withTotalInkLimit(280);
    Recoloring rgb = shop.recoloring("/DeviceRGB", Use.LINE_ART);
    assertThat(rgb.convert(new float[] {0, -1, Float.NaN})).containsExactly(SOLID_K);
    assertThat(rgb.convert(new float[] {1, 1, 7})).containsOnly(0);
    assertThat(rgb.convert(new float[] {1, 0, 0})).containsExactly(engine("srgb", 1, 0, 0), CLOSE);
    assertThat(shop.madeLinkWithRules()).isFalse();
  }

  @Test
  void lineArtFollowsTheRuleForGreysAndImagesDoNot() {
    float[] colors = new float[3 * 200];
    Random random = new Random(1);
    for (int i = 0; i < colors.length; i++) {
      colors[i] = random.nextFloat();
    }
    Link plain = Link.of(Profile.builtIn("srgb"), FOGRA.profile());
    assertThat(shop.convert("/DeviceRGB", Use.LINE_ART, colors))
        .containsExactly(
            engine(plain.withInkRules(InkRules.NONE.withGrayToBlack(true)), colors), within(0.01f));
    assertThat(shop.convert("/DeviceRGB", Use.IMAGE, 0, 0, 0))
        .containsExactly(engine(plain, 0, 0, 0), CLOSE);
  }

  @Test
  void everyWayToStateAGreyPrintsInTheSameBlack() {
    float black = shop.convert("/DeviceRGB", Use.LINE_ART, 0.5f, 0.5f, 0.5f)[3];
    String white = "/WhitePoint[.9505 1 1.089]";
    // sRGB's 0.5 has a luminance of 0.214, and so an L* of 53.39.
    assertThat(
            List.of(
                shop.convert("[/CalGray<<" + white + ">>]", Use.LINE_ART, 0.21404f),
                shop.convert("[/Lab<<" + white + ">>]", Use.LINE_ART, 53.389f, 0, 0),
                shop.convert(
                    shop.iccBased("/N 1", Profile.builtIn("gray").bytes()), Use.LINE_ART, 0.5f)))
        .allSatisfy(
            inks -> {
              assertThat(inks).startsWith(0, 0, 0);
              assertThat(inks[3]).isCloseTo(black, CLOSE);
            });
    assertThat(shop.convert("[/Lab<<" + white + ">>]", Use.LINE_ART, 0, 0, 0, 100, 0, 0))
        .containsExactly(0, 0, 0, 1, 0, 0, 0, 0);
  }

  @Test
  void theOptionOverridesTheIntentOfTheFile() {
    float[] blue = {0.1f, 0.1f, 0.6f};
    Link link = Link.of(Profile.builtIn("srgb"), FOGRA.profile());
    Rendering stated = Rendering.UNSTATED.withIntent("RelativeColorimetric").withBlackPoint("ON");
    for (Intent given : Arrays.asList(null, Intent.ABSOLUTE_COLORIMETRIC)) {
      shop.intent = given;
      Space rgb = shop.space("/DeviceRGB");
      Intent used = Objects.requireNonNullElse(given, Intent.RELATIVE_COLORIMETRIC);
      assertThat(shop.separator().recoloring(rgb, stated, Use.IMAGE).convert(blue))
          .containsExactly(
              engine(link.withIntent(used).withBlackPointCompensation(true), blue), CLOSE);
    }
  }

  @Test
  void greyAndTheInksOfThePressStay() {
    shop.outputIntent = FOGRA;
    shop.assumed = Map.of(ColorSpace.CMYK, SWOP);
    assertThat(shop.recoloring("/DeviceCMYK", Use.IMAGE).keepsAll()).isTrue();
    Recoloring gray = shop.recoloring("/DeviceGray", Use.IMAGE);
    assertThat(gray.keepsAll()).isTrue();
    assertThat(gray.ink(new float[] {0.25f})).isEqualTo(75);
    Recoloring tagged = shop.recoloring(shop.iccBased("/N 4", FOGRA.profile().bytes()), Use.IMAGE);
    assertThat(tagged.keepsValues()).isTrue();
    assertThat(tagged.space()).isEqualTo(COSName.DEVICECMYK);
  }

  @ParameterizedTest
  @ValueSource(strings = {"output intent", "assumed", "from"})
  void theInksOfAnotherPressAreConvertedWithPureBlack(String namedBy) {
    shop.outputIntent = namedBy.equals("output intent") ? SWOP : null;
    shop.assumed = Map.of(ColorSpace.CMYK, namedBy.equals("assumed") ? SWOP : FOGRA);
    shop.from = namedBy.equals("from") ? SWOP : null;
    float[] inks = {0.2f, 0.7f, 0.5f, 0.1f, 0, 0, 0, 0.5f, 0, 0, 0, 1};
    Link link = Link.of(SWOP.profile(), FOGRA.profile());
    assertThat(shop.convert("/DeviceCMYK", Use.IMAGE, inks))
        .containsExactly(
            engine(link.withInkRules(InkRules.NONE.withKeepPureBlack(true)), inks), CLOSE)
        .endsWith(SOLID_K);
  }

  @Test
  void aBrokenOutputIntentNamesNoPress() {
    byte[] broken = MadePress.withTag("Press", "A2B1", new byte[12]);
    shop.outputIntent = DeviceProfile.embedded(broken);
    assertThat(shop.recoloring("/DeviceCMYK", Use.IMAGE).keepsAll()).isTrue();
    assertThat(shop.codes()).containsExactly("SOURCE_UNUSABLE");
  }

  @Test
  void theLimitChangesOnlyHeavyInks() {
    shop.inkRules = InkRules.NONE.withTotalInkLimit(280);
    Recoloring cmyk = shop.recoloring("/DeviceCMYK", Use.LINE_ART);
    assertThat(cmyk.convert(new float[] {0.5f, 0.6f, 0.7f, 0.8f}))
        .containsExactly(0.5f, 0.6f, 0.7f, 0.8f);
    assertThat(shop.madeLinkWithRules()).isFalse();
    assertThat(cmyk.convert(new float[] {1, 1, 1, 1}))
        .containsExactly(engine(TO_ITSELF.withInkRules(shop.inkRules), 1, 1, 1, 1), CLOSE);
  }

  @Test
  void inkIsSavedInTheInksOfThePress() {
    shop.inkRules = InkRules.NONE.withSaveInk(100);
    float[] inks = {0.5f, 0.4f, 0.4f, 0, 0.5f, 0, 0.4f, 0.2f};
    assertThat(shop.convert("/DeviceCMYK", Use.LINE_ART, inks))
        .containsExactly(engine(TO_ITSELF.withInkRules(shop.inkRules), inks), CLOSE);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void overprintingKeepsItsZerosAndGainsNone(boolean otherPress) {
    shop.outputIntent = otherPress ? SWOP : null;
    shop.inkRules = InkRules.NONE.withTotalInkLimit(280);
    Recoloring cmyk = shop.recoloring("/DeviceCMYK", Use.OVERPRINTING);
    float[] levels = {0, 0.0001f, 0.01f, 0.5f, 1};
    for (int i = 0; i < 625; i++) {
      float[] stated = {levels[i % 5], levels[i / 5 % 5], levels[i / 25 % 5], levels[i / 125]};
      float[] inks = cmyk.convert(stated);
      assertThat(sum(inks)).isLessThanOrEqualTo(280);
      for (int ink = 0; ink < 4; ink++) {
        assertThat(inks[ink] >= 0.0001f).as(Arrays.toString(stated)).isEqualTo(stated[ink] > 0);
        assertThat(inks[ink] == 0).isEqualTo(stated[ink] == 0);
      }
    }
    float[] brown = {0.5f, 0.6f, 0.7f, 0};
    assertThat(
            ColorDifference.ciede2000(
                lab(otherPress ? SWOP : FOGRA, brown), lab(FOGRA, cmyk.convert(brown))))
        .isLessThan(3);
  }

  @Test
  void aPaletteStaysWithinTheLimit() {
    shop.inkRules = InkRules.NONE.withTotalInkLimit(280);
    byte[] heavy = new byte[1024];
    new Random(1).nextBytes(heavy);
    for (int i = 0; i < heavy.length; i++) {
      heavy[i] |= (byte) 0xa0;
    }
    Recoloring indexed =
        shop.recoloring("[/I/CMYK 255<" + HexFormat.of().formatHex(heavy) + ">]", Use.IMAGE);
    assertThat(indexed.keepsValues()).isTrue();
    float[] palette = ((IndexedSpace) shop.written(indexed)).colors();
    assertThat(
            IntStream.range(0, 256)
                .mapToDouble(i -> sum(Colors.at(palette, 4, i)))
                .max()
                .orElseThrow())
        .isBetween(279.0, 280.0);
  }

  @Test
  void pixelsAreTheColoursRounded() {
    Recoloring rgb = shop.recoloring("/DeviceRGB", Use.IMAGE);
    try (StripStream pixels = rgb.pixels(SampleType.UINT8, SampleType.UINT8).orElseThrow()) {
      byte[] inks = pixels.convert(new byte[] {51, 102, (byte) 204, -1, -1, -1});
      float[] expected = engine("srgb", 0.2f, 0.4f, 0.8f);
      for (int i = 0; i < 4; i++) {
        assertThat((inks[i] & 0xff) / 255f).isCloseTo(expected[i], within(0.005f));
      }
      assertThat(inks).endsWith(0, 0, 0, 0);
    }
    assertThat(shop.recoloring("[/Lab<<>>]", Use.IMAGE).pixels(SampleType.UINT8, SampleType.UINT8))
        .isEmpty();
  }

  @Test
  void anRgbDestinationCarriesItsProfileUnlessItIsSrgb() {
    shop.to = DeviceProfile.builtIn("srgb");
    assertThat(shop.recoloring("/DeviceRGB", Use.IMAGE).keepsAll()).isTrue();
    assertThat(shop.recoloring("/DeviceGray", Use.IMAGE).keepsAll()).isTrue();
    shop.to = DeviceProfile.builtIn("display-p3");
    Recoloring rgb = shop.recoloring("/DeviceRGB", Use.LINE_ART);
    assertThat(((ProfileSpace) shop.written(rgb)).profile().profile()).isEqualTo(shop.to.profile());
    // As CSS Color 4 has it.
    assertThat(rgb.convert(new float[] {1, 0, 0}))
        .containsExactly(new float[] {0.9175f, 0.2003f, 0.1386f}, CLOSE);
  }

  @Test
  void inGreyBlackTextStaysSolidAndUnnamedInksAreDoubted() {
    shop.to = DeviceProfile.builtIn("gray");
    float[] grays = shop.convert("/DeviceCMYK", Use.LINE_ART, 0, 0, 0, 1, 1, 0, 0, 0);
    float cyan = engine(Link.of(SWOP.profile(), shop.to.profile()), 1, 0, 0, 0)[0];
    assertThat(grays).containsExactly(new float[] {0, cyan}, CLOSE);
    assertThat(shop.codes()).containsExactly("SOURCE_DOUBTFUL");
  }

  @Test
  void stepsOnTheWayApplyToAllColours() {
    shop.via = List.of(FOGRA);
    shop.to = DeviceProfile.builtIn("srgb");
    Profile srgb = shop.to.profile();
    assertThat(shop.convert("/DeviceRGB", Use.IMAGE, 0, 0, 1))
        .containsExactly(
            engine(Link.of(srgb, FOGRA.profile(), FOGRA.profile(), srgb), 0, 0, 1), CLOSE);
    assertThat(shop.convert("/DeviceCMYK", Use.IMAGE, 1, 0, 0, 0))
        .containsExactly(engine(Link.of(FOGRA.profile(), srgb), 1, 0, 0, 0), CLOSE);
  }

  @Test
  void otherDestinationsAreRefused() {
    shop.to = DeviceProfile.builtIn("lab");
    assertThatThrownBy(() -> shop.space("/DeviceRGB"))
        .isInstanceOf(JobException.class)
        .hasMessageContaining("CMYK, RGB or grey");
  }

  @Test
  void groupsBlendInInksButGreyOnesInGrey() {
    List<Space> spaces = shop.spaces("/DeviceRGB", "/DeviceCMYK", "/DeviceGray", "[/CalGray<<>>]");
    assertThat(spaces.stream().map(shop.separator()::blendingSpace))
        .containsExactly(COSName.DEVICECMYK, null, null, COSName.DEVICEGRAY);
  }

  @Test
  void aMaskGetsTheLuminosityOfItsColours() {
    List<Space> spaces = shop.spaces("/DeviceRGB", "/DeviceCMYK");
    Separator masks = shop.separator().forMasks();
    Recoloring rgb = masks.recoloring(spaces.getFirst(), Rendering.UNSTATED, Use.IMAGE);
    assertThat(rgb.convert(new float[] {1, 0, 0, 0, 1, 0, 0.4f, 0.4f, 0.4f}))
        .containsExactly(0.30f, 0.59f, 0.4f);
    assertThat(masks.blendingSpace(spaces.getFirst())).isEqualTo(COSName.DEVICEGRAY);
    assertThat(masks.recoloring(spaces.getLast(), Rendering.UNSTATED, Use.IMAGE).keepsAll())
        .isTrue();
  }
}
