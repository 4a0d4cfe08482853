package dev.tristim.files.internal.pdf.image;

import static dev.tristim.files.internal.pdf.image.ImageRig.assertNear;
import static dev.tristim.files.internal.pdf.image.ImageRig.bytes;
import static dev.tristim.files.internal.pdf.image.ImageRig.inks;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.files.internal.pdf.color.Rendering;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.testing.MadePdf;
import dev.tristim.files.testing.Outside;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** JPEG and JPEG 2000, made and read by other programs. */
class ImageCodecsTest {
  private static final String DCT = "/Filter/DCTDecode";
  private static final String RGB = "/ColorSpace/DeviceRGB";
  private static final byte[] ORANGE = bytes(200, 100, 50);

  private final ImageRig rig = new ImageRig();
  @TempDir Path folder;

  private byte[] cjpeg(int width, int height, IntFunction<byte[]> pixel, String options)
      throws Exception {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes("P6 %d %d 255\n".formatted(width, height).getBytes(StandardCharsets.US_ASCII));
    IntStream.range(0, width * height).mapToObj(pixel).forEach(file::writeBytes);
    Files.write(folder.resolve("in.ppm"), file.toByteArray());
    return Outside.run(folder, "cjpeg -quality 100 " + options + " in.ppm");
  }

  /** Returns the inks of a JPEG, as ImageMagick reads them. */
  private byte[] inksOf(Images.Converted image) throws Exception {
    Files.write(folder.resolve("out.jpg"), ImageRig.encoded(image.stream()));
    return Outside.run(folder, "convert out.jpg -depth 8 cmyk:-");
  }

  private static void assertStartsWith(Images.Converted image, double[] inks) throws IOException {
    assertNear(Arrays.copyOf(ImageRig.decoded(image.stream()), 4), inks, 3);
  }

  private static int find(byte[] jpeg, int marker) {
    return IntStream.range(0, jpeg.length)
        .filter(at -> jpeg[at] == -1 && jpeg[at + 1] == (byte) marker)
        .findFirst()
        .orElseThrow();
  }

  /** Turns an application segment into a comment. */
  private static byte[] without(int marker, byte[] jpeg) {
    byte[] changed = jpeg.clone();
    changed[find(jpeg, marker) + 1] = (byte) 0xFE;
    return changed;
  }

  @ParameterizedTest
  @ValueSource(strings = {"-sample 1x1", "-sample 1x1 -progressive"})
  void writesAJpegThatIsTheRightWayUpWithNoInkOnWhite(String options) throws Exception {
    Images.Converted image =
        rig.convert(
            16,
            8,
            8,
            RGB + DCT,
            cjpeg(16, 8, i -> i % 16 < 8 ? ORANGE : bytes(255, 255, 255), options));

    byte[] inks = inksOf(image);
    assertNear(Arrays.copyOf(inks, 4), inks(200, 100, 50), 3);
    assertThat(Arrays.copyOfRange(inks, 32, 64)).containsOnly(0);

    MadePdf page = new MadePdf();
    String decode =
        Arrays.toString(image.stream().getCOSArray(COSName.DECODE).toFloatArray()).replace(",", "");
    String written =
        page.stream(
            "/Subtype/Image/Width 16/Height 8/BitsPerComponent 8/ColorSpace/DeviceCMYK/Decode"
                + decode
                + DCT,
            ImageRig.encoded(image.stream()));
    Files.write(
        folder.resolve("out.pdf"),
        page.page("/XObject<</I " + written + ">>", "200 0 0 200 0 0 cm/I Do").bytes());
    Outside.run(folder, "pdfimages -tiff out.pdf shown");
    assertThat(Outside.run(folder, "convert shown-000.tif -depth 8 cmyk:-")).isEqualTo(inks);
  }

  @Test
  void measuresTheInkOfAJpegAfterItsCompression() throws Exception {
    Random random = new Random(1);
    Images.Converted image =
        rig.convert(
            64,
            64,
            8,
            RGB + DCT,
            cjpeg(64, 64, _ -> random.nextBoolean() ? ORANGE : new byte[3], "-rgb"));

    assertThat(image.highestInk()).isCloseTo(ImageRig.highestInk(inksOf(image)), within(0.01));
  }

  @Test
  void deflatesAJpegInASoftMask() throws Exception {
    String jpeg = rig.image(8, 8, 8, RGB + DCT, cjpeg(8, 8, _ -> bytes(100, 60, 200), "-rgb"));
    ImageRig.Open open = rig.open();

    Images.Converted image =
        open.images()
            .convert(open.stream(jpeg), null, open.separator().forMasks(), Rendering.UNSTATED);
    assertThat(image.stream().getFilters()).isEqualTo(COSName.FLATE_DECODE);
    assertThat(ImageRig.decoded(image.stream()))
        .hasSize(64)
        .containsOnly(Math.round(0.3f * 100 + 0.59f * 60 + 0.11f * 200));
  }

  @Test
  void ranksAdobesSegmentAboveColorTransform() throws Exception {
    rig.lossless = true;
    byte[] plain = cjpeg(8, 8, _ -> ORANGE, "-rgb");
    byte[] unmarked = without(0xE0, cjpeg(8, 8, _ -> ORANGE, "-sample 1x1"));
    String stated = RGB + DCT + "/DecodeParms<</ColorTransform %d>>";

    assertStartsWith(rig.convert(8, 8, 8, stated.formatted(1), plain), inks(200, 100, 50));
    assertStartsWith(rig.convert(8, 8, 8, RGB + DCT, unmarked), inks(200, 100, 50));
    // The colour's Y, Cb and Cr, by T.871.
    assertStartsWith(rig.convert(8, 8, 8, stated.formatted(0), unmarked), inks(124, 86, 182));
    assertThat(rig.warnings()).isEmpty();
  }

  /** ImageMagick writes YCCK, of inverted inks. Only Decode turns them back. */
  @Test
  void leavesTheInversionOfInksToDecode() throws Exception {
    byte[] jpeg =
        Outside.run(
            folder, "convert -size 8x8 xc:cmyk(51,102,0,153) -colorspace cmyk -quality 100 jpg:-");
    String cmyk = "/ColorSpace/DeviceCMYK" + DCT;

    assertThat(rig.convert(8, 8, 8, cmyk + "/Decode[1 0 1 0 1 0 1 0]", jpeg).highestInk())
        .isCloseTo(120, within(1.5));
    assertThat(rig.convert(8, 8, 8, cmyk, jpeg).highestInk()).isCloseTo(280, within(1.5));
  }

  @ParameterizedTest
  @CsvSource({
    "16, 8, 16, 8, ''",
    "16, 16, 0, 16, ''",
    "16, 16, 65000, 16, ''",
    "9, 20, 16, 16, IMAGE_SIZE_DISAGREES"
  })
  void settlesSizesThatDisagree(int width, int height, int inFrame, int written, String warning)
      throws Exception {
    byte[] jpeg = cjpeg(16, 16, _ -> ORANGE, "-sample 1x1");
    ByteBuffer.wrap(jpeg).putChar(find(jpeg, 0xC0) + 5, (char) inFrame);
    rig.lossless = true;
    Images.Converted image = rig.convert(width, height, 8, RGB + DCT, jpeg);

    assertThat(image.stream().getInt(COSName.WIDTH)).isEqualTo(16);
    assertThat(image.stream().getInt(COSName.HEIGHT)).isEqualTo(written);
    assertThat(ImageRig.decoded(image.stream())).hasSize(4 * 16 * written);
    assertThat(String.join("", rig.warnings())).isEqualTo(warning);
  }

  @Test
  void believesTheDataOverASpaceThatCannotFitIt() throws Exception {
    rig.lossless = true;

    assertStartsWith(
        rig.convert(8, 8, 8, "/ColorSpace/DeviceGray" + DCT, cjpeg(8, 8, _ -> ORANGE, "-rgb")),
        inks(200, 100, 50));
    assertThat(rig.warnings()).containsExactly("ENCODING_GUESSED");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-rgb", "-rgb -progressive"})
  void convertsWhatThereIsOfAJpegThatIsCutShort(String options) throws Exception {
    Random random = new Random(1);
    byte[] jpeg = cjpeg(64, 64, i -> i < 512 ? ORANGE : bytes(random.nextInt(), 0, 0), options);
    rig.lossless = true;

    assertStartsWith(
        rig.convert(64, 64, 8, RGB + DCT, Arrays.copyOf(jpeg, jpeg.length - 300)),
        inks(200, 100, 50));
    assertThat(rig.warnings()).containsExactly("PIXELS_DAMAGED");
  }

  @Test
  void keepsAGreyJpegOnlyUnderASmoothPalette() throws Exception {
    byte[] jpeg = cjpeg(8, 8, _ -> ORANGE, "-grayscale");
    String gray = DCT + "/ColorSpace[/CalGray<</WhitePoint[.9642 1 .8249]/Gamma 2.2>>]";

    assertThat(ImageRig.encoded(rig.convert(8, 8, 8, gray, jpeg).stream())).isEqualTo(jpeg);
    assertThat(
            rig.convert(8, 8, 8, gray + "/Decode[-20 20]", jpeg).stream()
                .getItem(COSName.COLORSPACE))
        .isEqualTo(COSName.DEVICECMYK);
  }

  @Test
  void undoesAMatteInTheData() throws Exception {
    assertNear(
        rig.convert(
            1,
            1,
            8,
            RGB + "/Filter/JPXDecode/SMaskInData 2/Matte[1 0 0]",
            jpx(bytes(244, 20, 10, 51))),
        inks(200, 100, 50));
  }

  @Test
  void convertsOrRefusesAnyDamage() throws Exception {
    Random random = new Random(1);
    List<byte[]> seeds =
        List.of(
            cjpeg(20, 20, i -> bytes(i, 9, -i), "-restart 1"),
            cjpeg(20, 20, i -> bytes(i, 9, -i), "-progressive"),
            cjpeg(20, 20, i -> ORANGE, "-grayscale"),
            jpx(bytes(1, 2, 3, 4)));
    List<String> spaces =
        List.of(
            "",
            RGB,
            "/ColorSpace/DeviceGray",
            "/ColorSpace/DeviceCMYK",
            "/ColorSpace[/Indexed/DeviceRGB 1<010203>]");
    String self = "/SMask %s/Matte[2 null]";
    List<String> extras =
        List.of("", "/Decode[9 -9 0 0 null 1]", "/Mask[1 2 3]", "/SMaskInData 2", self);
    List<String> images = new ArrayList<>();
    for (int i = 0; i < 120; i++) {
      byte[] data = seeds.get(i % seeds.size()).clone();
      data[random.nextInt(data.length)] = (byte) random.nextInt();
      data =
          Arrays.copyOf(
              data, data.length - (random.nextInt(4) == 0 ? random.nextInt(data.length) : 0));
      String filter =
          random.nextInt(5) == 0 ? "" : i % seeds.size() == 3 ? "/Filter/JPXDecode" : DCT;
      String entries =
          filter
              + spaces.get(random.nextInt(spaces.size()))
              + extras.get(random.nextInt(extras.size())).replace("%s", rig.pdf.next());
      images.add(
          rig.image(
              19 + random.nextInt(3), random.nextInt(30), 1 << random.nextInt(5), entries, data));
    }
    ImageRig.Open open = rig.open();

    int converted = 0;
    for (String image : images) {
      try {
        assertThat(open.convert(image).stream().getItem(COSName.COLORSPACE))
            .isNotEqualTo(COSName.DEVICERGB);
        converted++;
      } catch (PdfException e) {
        assertThat(e).hasMessageMatching(".{10,}");
      }
    }
    assertThat(converted).isGreaterThan(images.size() / 3);
  }

  /** Takes the planes of one pixel. */
  private byte[] jpx(byte[] planes) throws Exception {
    Files.write(folder.resolve("in.raw"), planes);
    Outside.run(
        folder,
        "opj_compress -i in.raw -o out.jp2 -n 1 -mct 1 -F 1,1,%d,8,u".formatted(planes.length));
    return Files.readAllBytes(folder.resolve("out.jp2"));
  }

  @Test
  void takesTheSpaceOfJpeg2000AndThenIgnoresDecode() throws Exception {
    Images.Converted image =
        rig.convert(1, 1, 1, "/Filter/JPXDecode/Decode[1 0 1 0 1 0]", jpx(ORANGE));

    assertNear(image, inks(200, 100, 50));
    assertThat(image.stream().getFilters()).isEqualTo(COSName.FLATE_DECODE);
    assertThat(rig.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void turnsOpacityInTheDataIntoASoftMask(int kind) throws Exception {
    Images.Converted image =
        rig.convert(
            1, 1, 8, RGB + "/Filter/JPXDecode/SMaskInData " + kind, jpx(bytes(40, 20, 10, 51)));

    assertNear(image, kind == 2 ? inks(200, 100, 50) : inks(40, 20, 10));
    assertThat(image.stream().containsKey("SMaskInData")).isFalse();
    assertThat(image.transparent())
        .isEqualTo(kind > 0)
        .isEqualTo(image.stream().containsKey(COSName.SMASK));
    if (kind > 0) {
      assertThat(ImageRig.decoded(image.stream().getCOSStream(COSName.SMASK))).containsExactly(51);
    }
  }
}
