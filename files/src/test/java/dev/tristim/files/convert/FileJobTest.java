package dev.tristim.files.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Notice;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Supervisor;
import dev.tristim.engine.testing.MadePress;
import dev.tristim.files.format.Encoding;
import dev.tristim.files.format.ImageFormat;
import dev.tristim.files.format.InputFile;
import dev.tristim.files.format.OutputFile;
import dev.tristim.files.image.Depth;
import dev.tristim.files.testing.MemoryChannel;
import dev.tristim.files.testing.Picture;
import dev.tristim.job.EngineConverter;
import dev.tristim.job.JobContext;
import dev.tristim.job.JobException;
import dev.tristim.job.LinkOptions;
import dev.tristim.job.OverBudgetException;
import dev.tristim.job.ProfileFinder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The job as a library: no disk, no terminal and no server. */
class FileJobTest {
  private final List<Notice> notices = new ArrayList<>();
  private final MemoryChannel output = new MemoryChannel();

  @ParameterizedTest
  @EnumSource(names = {"PNG", "JPEG", "TIFF"})
  void convertsFromChannelToChannel(ImageFormat format) throws IOException {
    // sRGB's 188 is 0.5029 of white (IEC 61966-2-1), which is 128 in a linear space.
    MemoryChannel input =
        new MemoryChannel(
            Picture.of(Depth.EIGHT.layout(ColorSpace.RGB), 188, 188, 188).encode(format));

    convert("linear-srgb", input, format, 1 << 20, () -> {});

    Picture result = Picture.read(output.bytes());
    assertThat(result.samples()).containsExactly(128, 128, 128);
    assertThat(result.profile()).isEqualTo(Profile.builtIn("linear-srgb").bytes());
    assertThat(notices)
        .containsExactly(
            new Notice(
                "SOURCE_ASSUMED", Notice.Severity.NOTE, "in: no embedded profile; taken as sRGB"));
    assertThat(input.isOpen() && output.isOpen()).isTrue();
  }

  @Test
  void reportsTheInkOfAPress() {
    byte[] black =
        Picture.of(Depth.SIXTEEN.layout(ColorSpace.RGB), 0, 0, 0).encode(ImageFormat.PNG);

    Outcome outcome =
        convert("press", new MemoryChannel(black), ImageFormat.TIFF, 1 << 20, () -> {});

    assertThat(outcome.ink().highest()).isBetween(309.9, 310.1);
  }

  @ParameterizedTest
  @EnumSource(names = {"PNG", "JPEG"})
  void refusesAnImageThatItsBudgetCannotHold(ImageFormat format) {
    byte[] flat =
        Picture.of(Depth.EIGHT.layout(ColorSpace.RGB), new int[3 * 50_000]).encode(format);

    assertThatThrownBy(
            () -> convert("srgb", new MemoryChannel(flat), ImageFormat.TIFF, 100_000, () -> {}))
        .isInstanceOf(JobException.class)
        .hasCauseInstanceOf(OverBudgetException.class)
        .hasMessageContaining("a row of 50000 pixels");
  }

  @Test
  void stopsBetweenStripsWhenItIsCancelled() {
    Picture picture = Picture.waves(1000, 1200, Depth.EIGHT.layout(ColorSpace.RGB));
    MemoryChannel input = new MemoryChannel(picture.encode(ImageFormat.TIFF));
    Supervisor onceWriting =
        () -> {
          if (output.size() > 1000) {
            throw new CancellationException();
          }
        };

    assertThatThrownBy(() -> convert("adobe-rgb", input, ImageFormat.TIFF, 1 << 20, onceWriting))
        .isInstanceOf(CancellationException.class);
    assertThat(output.size()).isLessThan(picture.pixels().length / 2);
  }

  private Outcome convert(
      String to, MemoryChannel input, ImageFormat format, long memoryBytes, Supervisor supervisor) {
    ProfileFinder profiles =
        name ->
            name.equals("press") ? Profile.parse(MadePress.bytes("Press")) : Profile.builtIn(name);
    JobContext context =
        new JobContext(
            profiles, new EngineConverter(), () -> memoryBytes, supervisor, notices::add);
    ConvertOptions options =
        new ConvertOptions(
            null,
            Map.of(),
            List.of(),
            null,
            true,
            to,
            null,
            Encoding.USUAL,
            null,
            false,
            false,
            LinkOptions.DEFAULT,
            PdfOptions.DEFAULT);
    return new FileJob(options, context)
        .convert(
            new InputFile("in", input),
            Outputs.of(new OutputFile("out", format, output)),
            FileJob.Watcher.NONE);
  }
}
