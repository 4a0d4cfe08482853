package dev.tristim.files.internal.pdf.image;

import static dev.tristim.files.internal.pdf.image.ImageRig.assertNear;
import static dev.tristim.files.internal.pdf.image.ImageRig.bytes;
import static dev.tristim.files.internal.pdf.image.ImageRig.inks;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.InkRules;
import dev.tristim.engine.Link;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Transform;
import dev.tristim.files.internal.pdf.color.Rendering;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.job.OverBudgetException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImagesTest {
  private static final String RGB = "/ColorSpace/DeviceRGB";
  private static final String CAL_GRAY =
      "/ColorSpace[/CalGray<</WhitePoint[.9642 1 .8249]/Gamma 2.2>>]";

  private final ImageRig rig = new ImageRig();

  @Test
  void givesTheEnginesInksInEveryStrip() throws IOException {
    byte[] pixels = new byte[3 * 301 * 500];
    new Random(1).nextBytes(pixels);
    Images.Converted image = rig.convert(301, 500, 8, RGB, pixels);

    assertNear(
        image,
        inks(IntStream.range(0, pixels.length).mapToDouble(i -> pixels[i] & 0xFF).toArray()));
    assertThat(image.stream().getItem(COSName.COLORSPACE)).isEqualTo(COSName.DEVICECMYK);
    assertThat(image.highestInk())
        .isCloseTo(ImageRig.highestInk(ImageRig.decoded(image.stream())), within(0.01));
    assertThat(rig.warnings()).isEmpty();
  }

  @Test
  void startsEachPackedRowAtAByte() throws IOException {
    assertNear(
        rig.convert(1, 2, 2, RGB, bytes(0b11_01_00_11, 0b00_10_11_11)),
        inks(255, 85, 0, 0, 170, 255));
    assertNear(
        rig.convert(1, 2, 4, RGB, bytes(0xF8, 0x1F, 0x23, 0x4F)), inks(255, 136, 17, 34, 51, 68));
  }

  @Test
  void printsTheBlackOfAOneBitImageInBlackAlone() throws IOException {
    assertNear(
        rig.convert(2, 1, 1, RGB, bytes(0b000_111_00)), new double[] {0, 0, 0, 255, 0, 0, 0, 0});
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5000})
  void keepsSixteenBits(int height) throws IOException {
    COSStream image =
        rig
            .convert(
                1,
                height,
                16,
                RGB,
                Arrays.copyOf(bytes(0x80, 0x40, 0x60, 0xC0, 0x30, 0x90), 6 * height))
            .stream();

    CharBuffer samples = ByteBuffer.wrap(ImageRig.decoded(image)).asCharBuffer();
    assertThat(image.getInt(COSName.BITS_PER_COMPONENT)).isEqualTo(16);
    assertThat(samples.chars().limit(4).mapToDouble(code -> code / 257.0).toArray())
        .containsExactly(inks(0x8040 / 257.0, 0x60C0 / 257.0, 0x3090 / 257.0), within(0.1));
  }

  @Test
  void appliesDecodeWithinTheRange() throws IOException {
    Images.Converted image =
        rig.convert(1, 1, 8, RGB + "/Decode[1 0 .25 .75 0 2]", bytes(55, 51, 200));

    assertNear(image, inks(200, 255 * 0.35, 255));
    assertThat(image.stream().containsKey(COSName.DECODE)).isFalse();
  }

  @Test
  void readsLabByItsRange() throws IOException {
    byte[] pixels = new byte[3 * 9000];
    Random random = new Random(2);
    ByteBuffer lab = ByteBuffer.allocate(4 * pixels.length).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < pixels.length; i++) {
      int code = 8 * random.nextInt(32);
      pixels[i] = (byte) code;
      lab.putFloat(i % 3 == 0 ? code / 2.55f : code / 255f * 80 - 30);
    }
    Link link = Link.of(Profile.builtIn("lab"), Profile.builtIn("fogra39"));
    byte[] expected =
        Transform.compile(link, PixelFormat.FLOAT32, PixelFormat.UINT8).apply(lab.array());

    assertNear(
        rig.convert(
            90,
            100,
            8,
            "/ColorSpace[/Lab<</WhitePoint[.9642 1 .8249]/Range[-30 50 -30 50]>>]",
            pixels),
        IntStream.range(0, expected.length).mapToDouble(i -> expected[i] & 0xFF).toArray());
  }

  @Test
  void letsItsOwnIntentOverrideAndConvertsEachWayOnce() {
    String plain = rig.image(1, 1, 8, RGB, bytes(9, 9, 90));
    String stated = rig.image(1, 1, 8, RGB + "/Intent/Saturation", bytes(9, 9, 90));
    ImageRig.Open open = rig.open();
    Rendering absolute = Rendering.UNSTATED.withIntent("AbsoluteColorimetric");

    assertThat(open.convert(plain).stream())
        .isSameAs(open.convert(plain).stream())
        .isNotSameAs(
            open.images().convert(open.stream(plain), null, open.separator(), absolute).stream());
    assertThat(open.convert(stated).stream())
        .isSameAs(
            open.images().convert(open.stream(stated), null, open.separator(), absolute).stream());
  }

  @Test
  void turnsAColorKeyIntoAStencilOfTheStoredCodes() throws IOException {
    COSStream image =
        rig
            .convert(
                3,
                1,
                8,
                RGB + "/Decode[1 0 1 0 1 0]/Mask[10 20 0 255 7 7]",
                bytes(10, 1, 7, 21, 1, 7, 20, 99, 7))
            .stream();

    COSStream mask = image.getCOSStream(COSName.MASK);
    assertThat(mask.getBoolean(COSName.IMAGE_MASK, false)).isTrue();
    assertThat(ImageRig.decoded(mask)).containsExactly(0b1010_0000);
  }

  @Test
  void keepsASoftMaskAndLeavesAStencilAlone() {
    String soft = rig.image(1, 1, 8, "/ColorSpace/DeviceGray", bytes(9));
    String stencil = rig.image(1, 1, 1, "/ImageMask true", bytes(0));
    String image = rig.image(1, 1, 8, RGB + "/SMask " + soft + "/Mask " + stencil, bytes(1, 2, 3));
    ImageRig.Open open = rig.open();

    assertThat(open.convert(image).transparent()).isTrue();
    assertThat(open.convert(image).stream().getCOSStream(COSName.SMASK))
        .isSameAs(open.stream(soft));
    assertThat(open.convert(image).stream().getCOSStream(COSName.MASK))
        .isSameAs(open.stream(stencil));
    assertThat(open.convert(stencil).stream()).isSameAs(open.stream(stencil));
  }

  /** 11.6.5.2: c' = m + a (c - m), here with a = 0.2 and c = (200, 100, 50). */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void undoesAMatte(boolean indexed) throws IOException {
    String mask =
        rig.image(2, 1, 8, "/ColorSpace/DeviceGray/Decode[1 0]/Matte[1 0 0]", bytes(204, 0));
    String image =
        indexed
            ? rig.image(
                2,
                1,
                4,
                "/ColorSpace[/Indexed/DeviceRGB 1<0A5AC8F4140A>]/SMask " + mask,
                bytes(0x10))
            : rig.image(2, 1, 8, RGB + "/SMask " + mask, bytes(244, 20, 10, 10, 90, 200));
    ImageRig.Open open = rig.open();

    assertNear(open.convert(image), inks(200, 100, 50, 10, 90, 200));
    COSStream written = open.convert(image).stream().getCOSStream(COSName.SMASK);
    assertThat(written.containsKey("Matte")).isFalse();
    assertThat(ImageRig.decoded(written)).containsExactly(204, 0);
    assertThat(open.stream(mask).containsKey("Matte")).isTrue();
  }

  @Test
  void givesAnIndexedImageAnotherPaletteAndMeasuresTheEntriesInUse() throws IOException {
    Images.Converted image =
        rig.convert(
            2,
            1,
            4,
            "/ColorSpace[/Indexed/DeviceRGB 2<FFFFFF000000C86432>]/Mask[0 0]/Filter/ASCIIHexDecode",
            bytes('0', '2', '>'));

    assertThat(ImageRig.encoded(image.stream())).containsExactly('0', '2', '>');
    assertThat(image.stream().getCOSArray(COSName.MASK).toFloatArray()).containsExactly(0, 0);
    assertNear(palette(image), inks(255, 255, 255, 0, 0, 0, 200, 100, 50), 1.5);
    assertThat(image.highestInk())
        .isCloseTo(Arrays.stream(inks(200, 100, 50)).sum() / 2.55, within(1.0));
  }

  private static byte[] palette(Images.Converted image) throws IOException {
    COSBase table = image.stream().getCOSArray(COSName.COLORSPACE).getObject(3);
    return table instanceof COSString string
        ? string.getBytes()
        : ImageRig.decoded((COSStream) table);
  }

  @ParameterizedTest
  @ValueSource(strings = {"CCITTFaxDecode", "JBIG2Decode"})
  void givesABilevelImageAPaletteWithoutDecodingIt(String filter) throws IOException {
    Images.Converted image =
        rig.convert(8, 8, 1, CAL_GRAY + "/Decode[1 0]/Filter/" + filter, bytes(1, 2, 3));

    assertThat(ImageRig.encoded(image.stream())).containsExactly(1, 2, 3);
    assertThat(image.stream().containsKey(COSName.DECODE)).isFalse();
    assertThat(palette(image)).containsExactly(0, 0, 0, 0, 0, 0, 0, 255);
    assertThat(image.highestInk()).isEqualTo(100);
  }

  @Test
  void measuresImagesThatAreKept() {
    String cmyk =
        rig.image(
            2,
            1,
            8,
            "/ColorSpace/DeviceCMYK/Decode[1 0 0 1 0 1 0 1]",
            bytes(0, 255, 51, 0, 255, 255, 255, 0));
    String gray = rig.image(2, 1, 8, "/ColorSpace/DeviceGray", bytes(255, 102));
    String spot =
        rig.image(
            1,
            1,
            4,
            "/ColorSpace[/Separation/Gold/DeviceCMYK<</FunctionType 2/Domain[0 1]/N 1/C0[0 0 0 0]/C1[0 .2 1 0]>>]",
            bytes(0x60));
    ImageRig.Open open = rig.open();

    Map.of(cmyk, 220.0, gray, 60.0, spot, 40.0)
        .forEach(
            (image, ink) -> {
              assertThat(open.convert(image).stream()).isSameAs(open.stream(image));
              assertThat(open.convert(image).highestInk()).isCloseTo(ink, within(0.01));
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        RGB,
        "/ColorSpace/DeviceCMYK",
        "/ColorSpace[/Lab<</WhitePoint[.9642 1 .8249]>>]/Decode[0 30 -9 9 -9 9]"
      })
  void neverRoundsPastTheInkLimit(String space) throws IOException {
    byte[] pixels = new byte[4 * 80 * 80];
    new Random(3).nextBytes(pixels);
    rig.inkRules = InkRules.NONE.withTotalInkLimit(240);
    rig.lossless = true;

    assertThat(
            ImageRig.highestInk(ImageRig.decoded(rig.convert(80, 80, 8, space, pixels).stream())))
        .isBetween(238.0, 240.0001);
  }

  @Test
  void leavesMissingPixelsWhiteAndWarnsOnce() throws IOException {
    String first = rig.image(2, 2, 8, RGB, bytes(200, 100, 50, 7));
    String second = rig.image(2, 2, 8, RGB, bytes());
    ImageRig.Open open = rig.open();

    assertNear(open.convert(first), Arrays.copyOf(inks(200, 100, 50), 16));
    assertNear(open.convert(second), new double[16]);
    assertThat(rig.warnings()).containsExactly("PIXELS_DAMAGED");
  }

  @Test
  void passesOverAnImageOfNoPixels() {
    assertThat(rig.convert(0, 5, 8, RGB, bytes()).stream().getItem(COSName.COLORSPACE))
        .isEqualTo(COSName.DEVICECMYK);
  }

  @Test
  void convertsAlternatesAndDropsOnlyStaleMetadata() throws IOException {
    String xmp =
        rig.pdf.stream(
            "/Type/Metadata",
            "<x xmlns:p='http://ns.adobe.com/photoshop/1.0/' p:ICCProfile='sRGB' p:Credit='Ann'/>");
    String alternate =
        rig.image(
            1,
            1,
            8,
            RGB + "/Metadata " + xmp + "/Alternates[<</Image " + rig.pdf.next() + ">>]",
            bytes(200, 100, 50));
    COSStream image =
        rig
            .convert(
                1,
                1,
                8,
                "/ColorSpace/DeviceGray/Alternates[<</DefaultForPrinting true/Image "
                    + alternate
                    + ">>]",
                bytes(9))
            .stream();

    COSDictionary entry =
        (COSDictionary) image.getCOSArray(COSName.getPDFName("Alternates")).getObject(0);
    COSStream written = entry.getCOSStream(COSName.IMAGE);
    assertThat(entry.getBoolean("DefaultForPrinting", false)).isTrue();
    assertNear(ImageRig.decoded(written), inks(200, 100, 50), 1.5);
    assertThat(written.containsKey("Alternates")).isFalse();
    assertThat(written.getCOSStream(COSName.METADATA).toTextString())
        .contains("Ann")
        .doesNotContain("sRGB");
  }

  @ParameterizedTest
  @CsvSource({
    "-1, 1, 8, /ColorSpace/DeviceRGB, size of -1 x 1",
    "1, 1, 3, /ColorSpace/DeviceRGB, 3 bits",
    "1, 1, 8, /Interpolate true, no colour space",
    "1, 1, 8, /ColorSpace/Pattern, pattern",
    "1, 1, 8, /ColorSpace/DeviceRGB/Filter/DCTDecode, JPEG header",
    "1, 1, 8, /Filter/JPXDecode, JPEG 2000",
    "1, 1, 1, /ColorSpace/DeviceRGB/Filter/JBIG2Decode, one component",
    "99999, 99999, 8, /ColorSpace/DeviceRGB, limit",
    "40000, 40000, 8, /ColorSpace/DeviceRGB, far too short"
  })
  void namesWhatIsWrong(int width, int height, int bits, String entries, String cause) {
    assertThatThrownBy(() -> rig.convert(width, height, bits, entries, bytes(1, 2, 3)))
        .isInstanceOf(PdfException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void needsMemoryForItsWidthAndNotItsHeight() {
    byte[] pixels = new byte[3 << 20];
    rig.budget = 3 << 20;
    assertThat(rig.convert(512, 2048, 8, RGB, pixels).highestInk()).isGreaterThan(200);
    assertThatThrownBy(() -> rig.convert(1 << 20, 1, 8, RGB, pixels))
        .hasCauseInstanceOf(OverBudgetException.class);
  }
}
