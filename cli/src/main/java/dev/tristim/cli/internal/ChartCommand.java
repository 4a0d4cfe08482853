package dev.tristim.cli.internal;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.tristim.cli.internal.disk.PendingFile;
import dev.tristim.cli.internal.service.ServerFlags;
import dev.tristim.cli.internal.terminal.CommandException;
import dev.tristim.cli.internal.terminal.Terminal;
import dev.tristim.client.MadeChart;
import dev.tristim.client.TristimClient;
import dev.tristim.engine.ColorSpace;
import dev.tristim.press.chart.PageSize;
import dev.tristim.press.chart.PrintTarget;
import dev.tristim.press.chart.TargetOptions;
import dev.tristim.v1.ChartLayout;
import dev.tristim.v1.MakeChartRequest;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "chart",
    description = "Writes a chart to print and measure, as TIFF, with the list of its patches.",
    footer = {
      "",
      "Beside chart.tif goes its list, chart.txt. Several pages are chart-1.tif, chart-2.tif and so on.",
      "",
      "Examples:",
      "  tristim chart --output chart.tif --page sra3",
      "  tristim chart --output chart.tif --space rgb --patches 400"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ChartCommand implements Callable<Integer> {
  private static final Pattern TIFF = Pattern.compile("(?is)(.+)(\\.tiff?)");

  @Spec private CommandSpec spec;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      required = true,
      description = "The TIFF to write.")
  private Path output;

  @Option(
      names = "--space",
      paramLabel = "SPACE",
      defaultValue = "cmyk",
      description = "cmyk, or rgb for a printer that is driven in RGB. Default: cmyk.")
  private String space;

  @Option(
      names = "--patches",
      paramLabel = "N",
      description = "From 50 to 5000. Default: whole pages, with at least 700.")
  private @Nullable Integer patches;

  @Option(
      names = "--page",
      paramLabel = "SIZE",
      defaultValue = "a4",
      description = "a4, a3, sra3, letter, tabloid, or millimetres such as 320x450. Default: a4.")
  private String page;

  @Option(names = "--patch-size", paramLabel = "MM", description = "From 5 to 30. Default: 10.")
  private @Nullable Double patchSize;

  @Option(
      names = "--ink-limit",
      paramLabel = "PERCENT",
      description = "The most ink in a CMYK patch. Default: 330.")
  private @Nullable Double inkLimit;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Gives the same patches in another order. Default: 0.")
  private int seed;

  @Mixin private ServerFlags server;

  @Override
  public Integer call() throws IOException {
    Matcher name = TIFF.matcher(String.valueOf(output.getFileName()));
    if (!name.matches()) {
      throw new ParameterException(
          spec.commandLine(), output + ": end the name with .tif or .tiff");
    }
    MadeChart chart = PressCalls.call(spec, server, request(), TristimClient::makeChart);
    ChartLayout layout = chart.layout();
    Map<Path, byte[]> files = new LinkedHashMap<>();
    for (byte[] tiff : chart.pages()) {
      String number = layout.getPages() == 1 ? "" : "-" + (files.size() + 1);
      files.put(output.resolveSibling(name.group(1) + number + name.group(2)), tiff);
    }
    String pages = files.keySet().stream().map(Path::toString).collect(Collectors.joining(", "));
    Path list = output.resolveSibling(name.group(1) + ".txt");
    checkIsNoOtherFile(list);
    files.put(list, layout.getList().getBytes(StandardCharsets.UTF_8));
    PendingFile.writeAll(files);
    Terminal terminal = new Terminal(spec.commandLine().getErr());
    terminal.note(
        "%s: %s patches in %s rows of %s, listed in %s"
            .formatted(
                pages,
                layout.getPatches(),
                Math.ceilDiv(layout.getPatches(), layout.getPatchesPerRow()),
                layout.getPatchesPerRow(),
                list));
    terminal.note("print at full size, with no colour management");
    return ExitCode.OK;
  }

  /** Nobody named the list's file, and measurements are often saved under that very name. */
  private static void checkIsNoOtherFile(Path list) throws IOException {
    if (Files.isRegularFile(list)) {
      try (InputStream in = Files.newInputStream(list)) {
        if (!PrintTarget.isList(new String(in.readNBytes(1024), StandardCharsets.UTF_8))) {
          throw new CommandException(
              list + " is not a chart's list, and would be replaced: give another --output");
        }
      }
    }
  }

  private MakeChartRequest request() {
    if (!space.matches("(?i)cmyk|rgb")) {
      throw new ParameterException(
          spec.commandLine(), "--space '" + space + "' is not cmyk or rgb");
    } else if (seed < 0) {
      throw new ParameterException(spec.commandLine(), "--seed must be 0 or more");
    }
    ColorSpace device = ColorSpace.of(space.toUpperCase(Locale.ROOT));
    PressCalls.check(
        spec,
        () -> new TargetOptions(device, patches, PageSize.of(page), patchSize, inkLimit, seed));
    MakeChartRequest.Builder request =
        MakeChartRequest.newBuilder().setSpace(space).setPage(page).setSeed(seed);
    Optional.ofNullable(patches).ifPresent(request::setPatches);
    Optional.ofNullable(patchSize).ifPresent(request::setPatchSize);
    Optional.ofNullable(inkLimit).ifPresent(request::setInkLimit);
    return request.build();
  }
}
