package dev.tristim.cli.internal;

import dev.tristim.cli.internal.disk.PendingFile;
import dev.tristim.cli.internal.disk.PendingImage;
import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Profile;
import dev.tristim.files.format.Encoding;
import dev.tristim.files.format.OutputImage;
import dev.tristim.files.image.Depth;
import dev.tristim.files.image.ImageHeader;
import dev.tristim.files.image.Placement;
import dev.tristim.files.image.Resolution;
import dev.tristim.files.image.Tagging;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(
    name = "example",
    description = "Writes a flyer in RGB, or a test chart tagged Display P3, to try convert on.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ExampleCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      description = "The flyer to write as .pdf, or the chart as .png, .jpg or .tif.")
  private Path file;

  @Override
  public Integer call() {
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".pdf")) {
      PendingFile.write(file, partial -> Files.write(partial, Flyer.draw()));
    } else {
      writeChart();
    }
    return ExitCode.OK;
  }

  private void writeChart() {
    ImageHeader header =
        new ImageHeader(
            Chart.WIDTH,
            Chart.HEIGHT,
            Depth.EIGHT.layout(ColorSpace.RGB),
            new Tagging.Embedded(Profile.builtIn("display-p3").bytes()),
            new Placement(new Resolution(150, 150, true), Placement.UPRIGHT));
    try (PendingImage pending = new PendingImage(file);
        OutputImage image =
            new OutputImage(
                pending.output(), header, Encoding.USUAL, Runtime.getRuntime().maxMemory())) {
      image.write(Chart.draw());
      image.finish();
      PendingImage.commit(List.of(pending));
    }
  }
}
