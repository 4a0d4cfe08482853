package dev.tristim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.PixelLayout;
import dev.tristim.files.image.Depth;
import dev.tristim.files.testing.Outside;
import dev.tristim.files.testing.Picture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ink rules on their way from a flag to the pixels. */
class InkFlagsTest {
  private static final PixelLayout RGB = Depth.EIGHT.layout(ColorSpace.RGB);
  private static final PixelLayout CMYK = Depth.EIGHT.layout(ColorSpace.CMYK);

  @TempDir Path folder;

  @Test
  void aToleranceTakesInNearBlacks() throws IOException {
    Picture blacks = Picture.of(RGB, 0, 0, 0, 0x23, 0x1f, 0x20);

    convert(blacks, "--black-to-k").succeeded();
    assertThat(result()).startsWith(0, 0, 0, 255);
    assertThat(result()[4]).isPositive();
    assertThat(convert(blacks, "--black-tolerance=14").succeeded()).doesNotContain("warning");
    assertThat(result()).containsExactly(0, 0, 0, 255, 0, 0, 0, 255);
  }

  @Test
  void solidBlackAmongDeeperShadowsGetsAWarning() {
    assertThat(convert(Picture.of(RGB, 0, 0, 0, 1, 1, 1, 3, 2, 2), "--black-to-k").succeeded())
        .contains("warning", "pale patches");
    assertThat(convert(Picture.of(RGB, 1, 1, 1, 3, 2, 2), "--black-to-k").succeeded())
        .doesNotContain("warning");
  }

  @Test
  void solidsAreKeptAndInkIsSaved() throws IOException {
    byte[] swop = Files.readAllBytes(Outside.corpus("icc/US_Web_Coated_SWOP_CMYK.icc"));

    convert(
            Picture.of(CMYK, 255, 0, 0, 0, 60, 120, 120, 0).tagged(swop),
            "--keep-solids",
            "--save-ink=100%")
        .succeeded();

    assertThat(result()).startsWith(255, 0, 0, 0);
    assertThat(result()[4]).isLessThan(3);
  }

  @ParameterizedTest
  @CsvSource({
    "--save-ink=101, 0 to 100",
    "--save-ink=much, not a percentage",
    "--black-tolerance=35, 0 to 25"
  })
  void anUnsoundPercentageIsRefused(String flag, String cause) {
    assertThat(convert(Picture.of(RGB, 0, 0, 0), flag).failed())
        .contains(flag.substring(0, flag.indexOf('=')), cause);
  }

  private int[] result() throws IOException {
    return Picture.read(folder.resolve("out.tif")).samples();
  }

  private Run convert(Picture picture, String... flags) {
    Path press = Outside.corpus("icc/Coated_FOGRA39_CMYK.icc");
    Path in = picture.write(folder.resolve("in.tif"));
    Stream<Object> fixed =
        Stream.of(
            "convert", in, folder.resolve("out.tif"), "--to", press, "--intent=relative", "--bpc");
    return Run.of(Stream.concat(fixed, Stream.of(flags)).toArray());
  }
}
