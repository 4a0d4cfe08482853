package dev.tristim.files.internal.pdf.color;

import static dev.tristim.files.internal.pdf.color.Shop.CLOSE;
import static dev.tristim.files.internal.pdf.color.Shop.FOGRA;
import static dev.tristim.files.internal.pdf.color.Shop.SWOP;
import static dev.tristim.files.internal.pdf.color.Shop.engine;
import static dev.tristim.files.internal.pdf.color.Shop.lab;
import static dev.tristim.files.internal.pdf.color.Shop.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tristim.engine.ColorDifference;
import dev.tristim.engine.InkRules;
import dev.tristim.engine.Link;
import dev.tristim.engine.Notice;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.job.route.DeviceProfile;
import java.util.Arrays;
import java.util.List;
import org.apache.pdfbox.cos.COSName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InksTest {
  private static final String LAB = "[/Lab<</WhitePoint[.9642 1 .8249]/Range[-128 127 -128 127]>>]";
  private static final String CMYK_RANGE = "0 1 0 1 0 1 0 1";

  private final Shop shop = new Shop();

  private static String spot(String name, String alternate, String paper, String solid) {
    return "[/Separation/%s %s<</FunctionType 2/Domain[0 1]/N 1/C0[%s]/C1[%s]>>]"
        .formatted(name, alternate, paper, solid);
  }

  private static String labSpot(String name, String solid) {
    return spot(name, LAB, "100 0 0", solid);
  }

  @Test
  void spotsAndRegistrationStayUnderAnyRule() {
    shop.inkRules = InkRules.NONE.withTotalInkLimit(280);
    for (String stated :
        List.of(
            labSpot("Gold", "70 10 60"),
            spot("Ink", "/DeviceCMYK", "0 0 0 0", "1 1 1 1"),
            spot("All", "/DeviceCMYK", "0 0 0 0", "1 1 1 1"),
            spot("Black", "/DeviceGray", "1", "0"))) {
      assertThat(shop.recoloring(stated, Use.LINE_ART).keepsAll()).as(stated).isTrue();
    }
    shop.convertSpots = true;
    Recoloring all = shop.recoloring(spot("All", "/DeviceGray", "1", "0"), Use.LINE_ART);
    assertThat(all.keepsAll()).isTrue();
    assertThat(all.ink(new float[] {1})).isNaN();
  }

  @Test
  void aKeptSpotLosesItsRgbEvenAmongTheAttributes() {
    String red = spot("Red", "/DeviceRGB", "1 1 1", "1 0 0");
    String tint = shop.calculator(2, CMYK_RANGE, "{0 0 4 1 roll}");
    Recoloring kept =
        shop.recoloring(
            "[/DeviceN[/Red/Yellow]/DeviceCMYK %s<</Subtype/NChannel/Colorants<</Red%s>>>>]"
                .formatted(tint, red),
            Use.IMAGE);
    assertThat(kept.keepsValues()).isTrue();
    InkSpace written = (InkSpace) shop.written(kept);
    assertThat(written.attributes().getNameAsString(COSName.SUBTYPE)).isEqualTo("NChannel");
    InkSpace colorant = written.colorants().values().iterator().next();
    assertThat(colorant.alternate()).isEqualTo(DeviceSpace.CMYK);
    assertThat(colorant.toAlternate(new float[] {0, 0.6f, 1}))
        .containsExactly(engine("srgb", 1, 1, 1, 1, 0.4f, 0.4f, 1, 0, 0), CLOSE);
  }

  @Test
  void theLimitHoldsForProcessInksUnderOtherNames() {
    shop.inkRules = InkRules.NONE.withTotalInkLimit(280);
    String process = "<</Process<</ColorSpace/DeviceCMYK/Components[/c/m/y/k]>>>>";
    float[] limited =
        engine(
            Link.of(FOGRA.profile(), FOGRA.profile()).withInkRules(shop.inkRules),
            1,
            0.9f,
            0.8f,
            0.7f);
    assertThat(
            shop.convert(
                "[/DeviceN[/k/Gold/c/m/y]/DeviceCMYK null" + process + "]",
                Use.IMAGE,
                0.7f,
                0.5f,
                1,
                0.9f,
                0.8f))
        .containsExactly(new float[] {limited[3], 0.5f, limited[0], limited[1], limited[2]}, CLOSE);
    assertThat(
            sum(
                shop.convert(
                    "[/DeviceN[/Cyan/Magenta/Yellow]/DeviceCMYK null]", Use.IMAGE, 1, 1, 1)))
        .isBetween(270.0, 280.0);
  }

  @Test
  void theBlackOfAnotherPressKeepsItsPlate() {
    shop.outputIntent = SWOP;
    Recoloring black =
        shop.recoloring(spot("Black", "/DeviceCMYK", "0 0 0 0", "0 0 0 1"), Use.IMAGE);
    float[] tints = black.convert(new float[] {0, 0.5f, 1});
    Link link = Link.of(SWOP.profile(), FOGRA.profile());
    float half = engine(link.withInkRules(InkRules.NONE.withKeepPureBlack(true)), 0, 0, 0, 0.5f)[3];
    assertThat(tints).containsExactly(new float[] {0, half, 1}, CLOSE);
    assertThat(((InkSpace) shop.written(black)).toAlternate(new float[] {0.3f}))
        .containsExactly(new float[] {0, 0, 0, 0.3f}, CLOSE);
  }

  @ParameterizedTest
  @CsvSource({"60, 30, 40", "35, -20, -20", "85, 0, 60", "50, 0, 0"})
  void aConvertedSpotMatchesAndItsTintsRunSmoothlyFromPaper(double l, double a, double b) {
    shop.convertSpots = true;
    Recoloring spot = shop.recoloring(labSpot("Brand", l + " " + a + " " + b), Use.IMAGE);
    assertThat(spot.space()).isEqualTo(COSName.DEVICECMYK);
    float[] tints = new float[256];
    for (int i = 0; i < tints.length; i++) {
      tints[i] = i / 255f;
    }
    float[] inks = spot.convert(tints);
    assertThat(inks).startsWith(0, 0, 0, 0);
    for (int i = 4; i < inks.length; i++) {
      assertThat(inks[i] - inks[i - 4]).isBetween(0f, 0.02f);
    }
    for (int code = 51; code <= 255; code += 51) {
      double t = tints[code];
      double[] stated = {100 + t * (l - 100), t * a, t * b};
      assertThat(ColorDifference.ciede2000(stated, lab(FOGRA, Colors.at(inks, 4, code))))
          .isLessThan(code == 255 ? 0.3 : 2);
    }
    assertThat(shop.notices)
        .singleElement()
        .extracting(Notice::text)
        .asString()
        .contains("\"Brand\"", "ΔE2000");
  }

  @ParameterizedTest
  @CsvSource({"10, 60, -100", "5, 40, 0", "95, -90, -20", "30, 68, -112"})
  void aSpotOutOfReachKeepsItsHueAndTheLimit(double l, double a, double b) {
    shop.convertSpots = true;
    shop.inkRules = InkRules.NONE.withTotalInkLimit(240);
    float[] inks = shop.convert(labSpot("Neon", l + " " + a + " " + b), Use.LINE_ART, 1);
    double[] printed = lab(FOGRA, inks);
    double turn = Math.toDegrees(Math.atan2(printed[2], printed[1]) - Math.atan2(b, a));
    assertThat(Math.IEEEremainder(turn, 360)).isBetween(-20.0, 20.0);
    assertThat(sum(inks)).isLessThan(240);
  }

  @Test
  void theNumbersOfACmykAlternateAreTheRecipe() {
    shop.convertSpots = true;
    assertThat(shop.convert(spot("A", "/DeviceCMYK", "0 0 0 0", "0 .8 1 .2"), Use.IMAGE, 0.5f))
        .containsExactly(0, 0.4f, 0.5f, 0.1f);
    assertThat(shop.convert(spot("B", "/DeviceGray", "1", "0"), Use.IMAGE, 0.25f))
        .containsExactly(0, 0, 0, 0.25f);
    assertThat(shop.notices.getFirst().text()).contains("C 0.0, M 80.0, Y 100.0, K 20.0 %");
  }

  @Test
  void aMixtureKeepsTheSpotsThatAreNamed() {
    shop.convertSpots = true;
    shop.keptSpots = List.of("Cut", "Varnish");
    // Cut is shown as magenta, and Sky as cyan.
    String tint = shop.calculator(3, CMYK_RANGE, "{3 1 roll exch 0 4 -1 roll}");
    Recoloring mixed =
        shop.recoloring("[/DeviceN[/Cut/Sky/Black]/DeviceCMYK " + tint + "]", Use.IMAGE);
    float[] tints = mixed.convert(new float[] {0.3f, 0.6f, 0.2f});
    assertThat(tints).containsExactly(0.3f, 0.6f, 0, 0, 0.2f);
    InkSpace written = (InkSpace) shop.written(mixed);
    assertThat(written.names())
        .map(COSName::getName)
        .containsExactly("Cut", "Cyan", "Magenta", "Yellow", "Black");
    assertThat(written.toAlternate(tints))
        .containsExactly(new float[] {0.6f, 0.3f, 0, 0.2f}, CLOSE);

    shop.separator().finish();
    assertThat(shop.codes()).containsExactly("SPOT_CONVERTED", "SPOT_NOT_FOUND");
    assertThat(shop.notices.getLast().text()).contains("\"Varnish\"", "it has \"Cut\", \"Sky\"");
  }

  @Test
  void colorantsNamedNoneCarryTheColourOfASpot() {
    shop.convertSpots = true;
    String tint = shop.calculator(4, "0 1 0 1 0 1", "{4 -1 roll pop}");
    assertThat(
            shop.convert(
                "[/DeviceN[/Sky/None/None/None]/DeviceRGB " + tint + "]",
                Use.IMAGE,
                1,
                0.2f,
                0.6f,
                0.9f))
        .containsExactly(engine("srgb", 0.2f, 0.6f, 0.9f), CLOSE);
  }

  @Test
  void processColoursThatAreRgbBecomeInks() {
    String attributes =
        "<</Subtype/NChannel/Process<</ColorSpace/DeviceRGB/Components[/R/G/B]>>/Colorants<</Gold%s>>>>"
            .formatted(labSpot("Gold", "70 10 60"));
    float[] tints =
        shop.convert(
            "[/DeviceN[/R/G/B/Gold]/DeviceRGB null" + attributes + "]",
            Use.IMAGE,
            0.2f,
            0.6f,
            0.9f,
            0.5f);
    assertThat(tints).startsWith(0.5f);
    assertThat(Arrays.copyOfRange(tints, 1, 5))
        .containsExactly(engine("srgb", 0.2f, 0.6f, 0.9f), CLOSE);
  }

  @Test
  void processInksHaveNoPlatesInRgb() {
    shop.to = DeviceProfile.builtIn("srgb");
    shop.outputIntent = FOGRA;
    assertThat(shop.convert(spot("Cyan", "/DeviceCMYK", "0 0 0 0", "1 0 0 0"), Use.IMAGE, 0.5f))
        .containsExactly(engine(Link.of(FOGRA.profile(), shop.to.profile()), 0.5f, 0, 0, 0), CLOSE);
  }

  @Test
  void aTintTransformOfTheWrongSizeIsNamed() {
    assertThatThrownBy(() -> shop.recoloring(spot("A", "/DeviceRGB", "1", "0"), Use.IMAGE))
        .isInstanceOf(PdfException.class)
        .hasMessageContaining("goes from 1 to 1 numbers, not from 1 to 3");
  }
}
