package dev.tristim.cli.internal;

import dev.tristim.cli.internal.convert.OutputImage;
import dev.tristim.cli.internal.image.ImageHeader;
import dev.tristim.cli.internal.image.Layout;
import dev.tristim.cli.internal.image.Placement;
import dev.tristim.cli.internal.image.Resolution;
import dev.tristim.cli.internal.image.Space;
import dev.tristim.cli.internal.image.Tagging;
import dev.tristim.engine.Profile;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(
    name = "example",
    description = "Writes a test chart, tagged Display P3, to try convert on.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ExampleCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "The image to write: .png, .jpg or .tif.")
  private Path file;

  @Override
  public Integer call() {
    ImageHeader header =
        new ImageHeader(
            Chart.WIDTH,
            Chart.HEIGHT,
            Layout.opaque(Space.RGB, 8),
            new Tagging.Embedded(Profile.builtIn("display-p3").bytes()),
            Placement.DEFAULT.preferring(new Resolution(150, 150, true)));
    new OutputImage(file).write(header, writer -> writer.write(Chart.draw()));
    return ExitCode.OK;
  }
}
