package dev.tristim.files.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Profile;
import dev.tristim.files.image.Depth;
import dev.tristim.files.image.ImageException;
import dev.tristim.files.image.ImageHeader;
import dev.tristim.files.image.Placement;
import dev.tristim.files.image.Resolution;
import dev.tristim.files.testing.Bytes;
import dev.tristim.files.testing.MemoryChannel;
import dev.tristim.files.testing.Outside;
import dev.tristim.files.testing.Picture;
import dev.tristim.job.OverBudgetException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** WebP, Photoshop, GIF and BMP files, which ImageMagick makes and reads as the peer. */
class ReadOnlyFormatsTest {
  private static final String ROSE = "convert rose: -resize 101x67! -depth 8 ";
  private static final String FADE = "-alpha set -channel A -fx (i+j)/(w+h) +channel ";
  private static final String LOSSLESS = "-define webp:lossless=true ";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "in.webp | -quality 75 | rgb",
        "in.webp | -resize 400x300! -quality 8 | rgb",
        "in.webp | -resize 1x1! | rgb",
        "in.webp | -quality 1 -define webp:segments=1 | rgb",
        "in.webp | -resize 64x48! -quality 99 -define webp:segments=1 | rgb",
        "in.webp | -quality 40 -define webp:filter-type=0 -define webp:filter-sharpness=5 | rgb",
        "in.webp | -quality 60 -define webp:partitions=2 -define webp:method=1 | rgb",
        "in.webp | " + FADE + " | rgba",
        "in.webp | " + FADE + "-define webp:alpha-filtering=2 | rgba",
        "in.webp | " + FADE + "-define webp:alpha-compression=0 | rgba",
        "in.webp | " + LOSSLESS + "-resize 300x200! | rgb",
        "in.webp | " + FADE + LOSSLESS + " | rgba",
        "in.webp | " + LOSSLESS + "-colors 2 | rgb",
        "in.webp | " + LOSSLESS + "-colors 11 | rgb",
        "in.webp | " + LOSSLESS + "-colors 200 | rgb",
        "in.psd | -compress none | rgb",
        "in.psd | -compress RLE -depth 16 | rgb",
        "in.psb | -compress RLE | rgb",
        "in.psd | -compress RLE -colorspace CMYK | cmyk",
        "in.psb | -compress none -colorspace CMYK -depth 16 | cmyk",
        "in.psd | -colorspace Gray -type Grayscale | gray",
        "in.gif | -colors 200 | rgb",
        "in.gif | -colors 3 -interlace GIF | rgb",
        "in.gif | " + FADE + " | rgba",
        "in.bmp | -type TrueColor | rgb",
        "in.bmp | " + FADE + " | rgba",
        "in.bmp | -colors 200 -compress RLE | rgb",
        "in.bmp | -colors 12 -compress none | rgb",
        "in.bmp | -monochrome | rgb",
        "in.bmp | -define bmp:format=bmp2 -colors 12 | rgb",
        "in.bmp | -define bmp:format=bmp3 | rgb"
      })
  void givesThePeersSamplesAndRefusesACutFile(String name, String options, String samples)
      throws Exception {
    byte[] file = make(options, name);
    Picture picture = Picture.read(file);

    assertThat(picture.warnings()).isEmpty();
    assertThat(picture.pixels())
        .isEqualTo(
            Outside.run(
                folder,
                "convert %s[0] -depth %d -endian MSB %s:-"
                    .formatted(name, picture.header().depth().bits(), samples)));
    for (int cut = 1; cut < file.length - 4; cut += 1 + cut / 3) {
      byte[] start = Arrays.copyOf(file, cut);
      assertThatThrownBy(() -> Picture.read(start), "%d bytes", cut)
          .isInstanceOf(ImageException.class);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"in.webp", "in.psd", "in.psb", "in.gif", "in.bmp"})
  void findsTheProfileAndDoesNotApplyIt(String name) throws Exception {
    byte[] profile = Profile.builtIn("prophoto").bytes();
    Files.write(folder.resolve("p.icc"), profile);
    byte[] untagged = Picture.read(make("", name)).pixels();

    Picture tagged = Picture.read(make("-profile p.icc", name));

    assertThat(tagged.profile()).isEqualTo(profile);
    assertThat(tagged.pixels()).isEqualTo(untagged);
  }

  @ParameterizedTest
  @ValueSource(strings = {"in.psd", "in.bmp"})
  void findsTheResolution(String name) throws Exception {
    Resolution found =
        Picture.read(make("-units PixelsPerInch -density 300", name))
            .header()
            .placement()
            .resolution();

    assertThat(found.x()).isCloseTo(300, within(1e-4));
    assertThat(found.absolute()).isTrue();
  }

  @Test
  void findsTheOrientationAndXmpOfAWebp() throws Exception {
    Picture.waves(20, 10, Depth.EIGHT.layout(ColorSpace.RGB))
        .placed(new Placement(null, 6))
        .write(folder.resolve("in.jpg"));
    byte[] file =
        Bytes.concat(
            Outside.run(folder, "convert in.jpg webp:-"),
            "XMP \12\0\0\0<xmpmeta/>".getBytes(StandardCharsets.US_ASCII));
    ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putInt(4, file.length - 8);

    ImageHeader header = Picture.read(file).header();

    assertThat(header.placement().orientation()).isEqualTo(6);
    assertThat(header.metadata().xmp()).asString().contains("xmpmeta");
  }

  @ParameterizedTest
  @ValueSource(strings = {"in.webp", "in.gif"})
  void takesTheFirstFrameOfAnAnimationWithAWarning(String name) throws Exception {
    byte[] still = Picture.read(make(LOSSLESS + "-colors 9", name)).pixels();

    Picture first = Picture.read(make(LOSSLESS + "-colors 9 ( +clone -flip )", name));

    assertThat(first.pixels()).isEqualTo(still);
    assertThat(first.warnings()).singleElement().asString().contains("first frame");
  }

  @Test
  void whatTheFirstFrameLeavesOfItsCanvasIsClear() throws Exception {
    Picture picture = Picture.read(make("-repage 120x80+7+5", "in.gif"));

    assertThat(picture.pixels())
        .isEqualTo(
            Outside.run(
                folder,
                "convert -size 120x80 xc:none in.gif -background none -flatten -depth 8 rgba:-"));
  }

  @ParameterizedTest
  @CsvSource({
    "in.webp, -quality 50",
    "in.webp, " + LOSSLESS,
    "in.gif, -colors 9",
    "in.bmp, -colors 99 -compress RLE"
  })
  void aWholeFrameIsTakenFromTheBudgetByTheFirstRead(String name, String options) throws Exception {
    try (InputImage image =
        new InputImage(
            new InputFile("in", new MemoryChannel(make(options, name))), 5000, _ -> {})) {
      assertThatThrownBy(() -> image.read(1))
          .hasCauseInstanceOf(OverBudgetException.class)
          .hasMessageContaining("101 x 67 pixels");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "00000018667479706865696300000000, HEIC",
    "0000001c667479706d696631000000006d69663161766966, AVIF",
    "ff0afa7f, JPEG XL",
    "0000000c4a584c200d0a870a, JPEG XL"
  })
  void namesWhatItRefuses(String start, String name) {
    assertThatThrownBy(() -> Picture.read(HexFormat.of().parseHex(start)))
        .hasMessageStartingWith(name + " is not supported");
  }

  private byte[] make(String options, String name) throws Exception {
    Outside.run(folder, ROSE + options + " " + name);
    return Files.readAllBytes(folder.resolve(name));
  }
}
