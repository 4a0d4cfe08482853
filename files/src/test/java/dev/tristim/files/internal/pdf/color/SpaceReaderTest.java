package dev.tristim.files.internal.pdf.color;

import static dev.tristim.files.internal.pdf.color.Shop.CLOSE;
import static dev.tristim.files.internal.pdf.color.Shop.engine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tristim.engine.Profile;
import dev.tristim.engine.testing.MadePress;
import dev.tristim.files.internal.pdf.cos.PdfException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpaceReaderTest {
  private static final String D65 = "/WhitePoint[0.9505 1 1.089]";
  private static final String TINT = "<</FunctionType 2/Domain[0 1]/N 1/C0[1]/C1[0]>>";

  private final Shop shop = new Shop();

  @ParameterizedTest
  @CsvSource({
    "/G, DeviceGray, 1",
    "/RGB, DeviceRGB, 3",
    "[/DeviceCMYK], DeviceCMYK, 4",
    "[/CalCMYK<<>>], DeviceCMYK, 4",
    "[/I/RGB 0<000000>], Indexed DeviceRGB, 1",
    "/Pattern, Pattern, 0",
    "[/Pattern/DeviceRGB], Pattern DeviceRGB, 3",
    "[/DeviceN[/A/None]/DeviceGray null], DeviceN, 2"
  })
  void readsEachFamily(String stated, String label, int components) {
    Space space = shop.space(stated);
    assertThat(space.label()).isEqualTo(label);
    assertThat(space.components()).isEqualTo(components);
  }

  @Test
  void initialColoursAreThoseOfTheSpecification() {
    String press = shop.iccBased("/N 4", MadePress.bytes("Press"));
    String lab = "[/Lab<<" + D65 + "/Range[10 20 -30 -5]>>]";
    assertThat(shop.spaces("/DeviceCMYK", press, lab, "[/Separation/A/DeviceGray null]"))
        .map(Space::initial)
        .containsExactly(
            new float[] {0, 0, 0, 1}, new float[4], new float[] {0, 10, -5}, new float[] {1});
  }

  @Test
  void onlyOtherInksAreSpots() {
    String attributes = "<</Process<</ColorSpace/DeviceCMYK/Components[/c/m/y/k]>>>>";
    assertThat(
            shop.space("[/I[/DeviceN[/Gold/Black/None/m]/G null" + attributes + "]0<00000000>]")
                .spots())
        .containsExactly("Gold");
  }

  @Test
  void aDefaultSpaceAlsoServesAsBaseAndAlternate() {
    shop.named = "/DefaultRGB" + shop.iccBased("/N 3", Profile.builtIn("display-p3").bytes());
    float[] expected = engine("display-p3", 0.2f, 0.6f, 0.4f);
    assertThat(shop.convert("/DeviceRGB", Use.IMAGE, 0.2f, 0.6f, 0.4f))
        .containsExactly(expected, CLOSE);

    Recoloring indexed = shop.recoloring("[/Indexed/DeviceRGB 0<339966>]", Use.IMAGE);
    assertThat(((IndexedSpace) shop.written(indexed)).colors()).containsExactly(expected, CLOSE);

    String spot =
        "[/Separation/A/DeviceRGB<</FunctionType 2/Domain[0 1]/N 1/C0[1 1 1]/C1[.2 .6 .4]>>]";
    InkSpace kept = (InkSpace) shop.written(shop.recoloring(spot, Use.IMAGE));
    assertThat(kept.toAlternate(new float[] {1})).containsExactly(expected, CLOSE);
  }

  @Test
  void aDefaultSpaceThatStaysIsStillWritten() {
    shop.named = "/DefaultGray[/Separation/Black/DeviceGray" + TINT + "]";
    Recoloring gray = shop.recoloring("/DeviceGray", Use.LINE_ART);
    assertThat(gray.keepsValues()).isTrue();
    assertThat(gray.keepsAll()).isFalse();
    assertThat(shop.written(gray).label()).isEqualTo("Separation");
    assertThat(((InkSpace) shop.space("[/Separation/A/DeviceGray null]")).alternate())
        .isEqualTo(DeviceSpace.GRAY);
  }

  @Test
  void aDefaultSpaceOfAnotherSizeIsIgnored() {
    shop.named = "/DefaultCMYK/DeviceRGB";
    assertThat(shop.space("/DeviceCMYK").isDeviceCmyk()).isTrue();
    assertThat(shop.codes()).containsExactly("COLOR_SPACE_DAMAGED");
  }

  @Test
  void calRgbFollowsItsMatrixAndGamma() {
    // Adobe RGB (1998), from its specification.
    String adobe =
        "[/CalRGB<<%s/Gamma[2.19922 2.19922 2.19922]/Matrix[%s]>>]"
            .formatted(D65, ".57667 .29734 .02703 .18556 .62736 .07069 .18823 .07529 .99134");
    float[] colors = {0.7f, 0.4f, 0.2f, 0.3f, 0.5f, 0.6f};
    assertThat(shop.convert(adobe, Use.IMAGE, colors))
        .containsExactly(engine("adobe-rgb", colors), CLOSE);
  }

  @Test
  void calRgbWithNoMatrixIsXyzUnderItsWhite() {
    // The XYZ of sRGB's 0.8, 0.4, 0.2, by IEC 61966-2-1.
    assertThat(shop.convert("[/CalRGB<<" + D65 + ">>]", Use.IMAGE, 0.30251f, 0.22579f, 0.05896f))
        .containsExactly(engine("srgb", 0.8f, 0.4f, 0.2f), CLOSE);
  }

  @Test
  void calRgbThatIsNoRealColourIsClippedAsOnAScreen() {
    // X alone is 3.2406, -0.9689 and 0.0557 in linear sRGB.
    assertThat(shop.convert("[/CalRGB<<" + D65 + ">>]", Use.IMAGE, 1, 0, 0))
        .containsExactly(engine("srgb", 1, 0, 0.2617f), CLOSE);
    assertThat(shop.convert("[/CalRGB<</WhitePoint[1 1 1]>>]", Use.LINE_ART, 0, 0, 0, 1, 1, 1))
        .containsExactly(0, 0, 0, 1, 0, 0, 0, 0);
    assertThat(shop.codes()).containsExactly("SOURCE_DOUBTFUL", "SOURCE_DOUBTFUL");
  }

  @Test
  void calGrayFollowsItsGamma() {
    float lightness = (float) (116 * Math.cbrt(Math.pow(0.5, 1.8)) - 16);
    assertThat(shop.convert("[/CalGray<<" + D65 + "/Gamma 1.8>>]", Use.IMAGE, 0.5f))
        .containsExactly(engine("lab", lightness, 0, 0), CLOSE);
  }

  @Test
  void labIsAdaptedFromItsWhiteAndClippedToItsRange() {
    // The same sRGB colour, by CIE 15 under D65.
    assertThat(shop.convert("[/Lab<<" + D65 + ">>]", Use.IMAGE, 54.636f, 36.911f, 46.124f))
        .containsExactly(engine("srgb", 0.8f, 0.4f, 0.2f), CLOSE);
    String narrow = "[/Lab<</WhitePoint[.9642 1 .8249]/Range[-20 20 -20 20]>>]";
    assertThat(shop.convert(narrow, Use.IMAGE, 60, 90, -90))
        .containsExactly(engine("lab", 60, 20, -20), CLOSE);
  }

  @Test
  void aLabProfileTakesLabOrElseItsEncoding() {
    byte[] profile = Profile.builtIn("lab").bytes();
    float[] expected = engine("lab", 60, 25, -26);
    String ranged = shop.iccBased("/N 3/Range[0 100 -128 127 -128 127]", profile);
    assertThat(shop.convert(ranged, Use.IMAGE, 60, 25, -26)).containsExactly(expected, CLOSE);
    assertThat(shop.convert(shop.iccBased("/N 3", profile), Use.IMAGE, 0.6f, 0.6f, 0.4f))
        .containsExactly(expected, CLOSE);
  }

  @Test
  void anUnusableProfileGivesWayToItsAlternate() {
    String cut = shop.iccBased("/N 1/Alternate[/CalGray<<" + D65 + ">>]", new byte[200]);
    String mismatched = shop.iccBased("/N 3", Profile.builtIn("gray").bytes());
    String broken = shop.iccBased("/N 4", MadePress.withTag("Press", "A2B0", new byte[12]));
    assertThat(shop.spaces(cut, mismatched, broken))
        .map(Space::label)
        .containsExactly("ICCBased as CalGray", "ICCBased as DeviceRGB", "ICCBased as DeviceCMYK");
    assertThat(shop.codes()).hasSize(3).containsOnly("SOURCE_UNUSABLE");
  }

  @Test
  void aProfileThatIsEmbeddedOftenIsLinkedOnce() {
    byte[] profile = Profile.builtIn("display-p3").bytes();
    String[] copies =
        Stream.generate(() -> shop.iccBased("/N 3", profile)).limit(500).toArray(String[]::new);
    for (Space space : shop.spaces(copies)) {
      shop.separator().recoloring(space, Rendering.UNSTATED, Use.IMAGE).convert(new float[6]);
    }
    // One to try it out, and one to the press.
    assertThat(shop.links).hasSize(2);
  }

  @Test
  void aShortPaletteEndsInZerosAndAnIndexIsClipped() {
    Recoloring palette = shop.recoloring("[/Indexed/DeviceCMYK 999<ffffff0033>]", Use.IMAGE);
    assertThat(palette.keepsAll()).isTrue();
    assertThat(Stream.of(-3f, 0.6f, 2f, 300f).map(index -> palette.ink(new float[] {index})))
        .map(Math::round)
        .containsExactly(300L, 20L, 0L, 0L);
    assertThat(shop.codes()).containsExactly("COLOR_SPACE_DAMAGED");
  }

  @ParameterizedTest
  @CsvSource({
    "/A, contains itself",
    "/Missing, \"Missing\" is not defined",
    "[/Rainbow 1], family \"Rainbow\"",
    "[/ICCBased 7], has no profile",
    "[/Indexed/Pattern 0<00>], built on Pattern",
    "[/Indexed[/I/G 0<00>]0<00>], an Indexed base",
    "[/DeviceN[]/G null], has 0 colorants",
    "12, no name or array"
  })
  void namesWhatIsWrong(String stated, String cause) {
    shop.named = "/A[/Indexed/B 0<00>]/B[/Separation/X/A null]";
    assertThatThrownBy(() -> shop.space(stated))
        .isInstanceOf(PdfException.class)
        .hasMessageContaining(cause);
  }
}
