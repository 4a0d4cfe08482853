package dev.tristim.loadtest.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.SampleType;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InputsTest {
  @TempDir Path folder;

  @Test
  void thePhotoHasTheCodesOfTheJpeg() throws IOException {
    Photo photo = corpusWithPhotoOf(0xc86428).photo();

    assertThat(photo.pixels()).isEqualTo(64 * 48);
    assertThat(photo.code(0)).isCloseTo(0xc8, within(2));
    assertThat(photo.code(1)).isCloseTo(0x64, within(2));
    assertThat(photo.code(2)).isCloseTo(0x28, within(2));
  }

  @ParameterizedTest
  @EnumSource(names = {"UINT8", "UINT16", "FLOAT32"})
  void grainIsThreeCodesEitherWayAndRepeats(SampleType type) throws IOException {
    var inputs = new Inputs(corpusWithPhotoOf(0x808080));
    Samples grainy = inputs.make(Workload.Input.PHOTO, type, 3, Arena.ofAuto());
    Samples again = inputs.make(Workload.Input.PHOTO, type, 3, Arena.ofAuto());

    DoubleSummaryStatistics codes = codes(grainy);
    assertThat(codes.getMin()).isCloseTo(125, within(0.01));
    assertThat(codes.getMax()).isCloseTo(131, within(0.01));
    assertThat(grainy.bytes().mismatch(again.bytes())).isEqualTo(-1);
  }

  @Test
  void noiseFillsTheRange() throws IOException {
    var inputs = new Inputs(corpusWithPhotoOf(0));

    DoubleSummaryStatistics codes =
        codes(inputs.make(Workload.Input.NOISE, SampleType.UINT8, 3, Arena.ofAuto()));
    assertThat(codes.getMin()).isZero();
    assertThat(codes.getMax()).isEqualTo(255);
    assertThat(codes.getAverage()).isCloseTo(127.5, within(3.0));
  }

  private static DoubleSummaryStatistics codes(Samples samples) {
    return IntStream.range(0, (int) samples.count())
        .mapToDouble(i -> samples.get(i) * 255 / samples.fullScale())
        .summaryStatistics();
  }

  private Corpus corpusWithPhotoOf(int rgb) throws IOException {
    var image = new BufferedImage(64, 48, BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, 64, 48, IntStream.range(0, 64).map(_ -> rgb).toArray(), 0, 0);
    Path images = Files.createDirectory(folder.resolve("images"));
    ImageIO.write(image, "jpeg", images.resolve("photo.jpg").toFile());
    return new Corpus(folder);
  }
}
