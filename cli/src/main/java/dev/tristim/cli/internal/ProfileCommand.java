package dev.tristim.cli.internal;

import dev.tristim.cli.internal.disk.PendingFile;
import dev.tristim.cli.internal.inspect.Words;
import dev.tristim.cli.internal.service.ServerFlags;
import dev.tristim.cli.internal.terminal.Failures;
import dev.tristim.cli.internal.terminal.Terminal;
import dev.tristim.client.NewProfile;
import dev.tristim.press.profile.ProfileOptions;
import dev.tristim.v1.BuildProfileRequest;
import dev.tristim.v1.BuildProgress;
import dev.tristim.v1.BuildReport;
import dev.tristim.v1.HeldOutFit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "profile",
    description = "Builds the ICC profile of a CMYK press or an RGB printer from a measured chart.",
    footer = {
      "",
      "Examples:",
      "  tristim profile measured.txt --output press.icc --ink-limit 280",
      "  tristim profile readings.csv --list chart.txt --output printer.icc"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ProfileCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "CHART",
      description = "A CGATS, CSV, CxF3 or JSON file, or '-' for standard input.")
  private String chart;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      required = true,
      description = "The profile to write.")
  private Path output;

  @Option(
      names = "--ink-limit",
      paramLabel = "PERCENT",
      description =
          "The most ink in any colour. Default: 300, or the chart's most if that is less.")
  private @Nullable Double inkLimit;

  @Option(
      names = "--black-start",
      paramLabel = "PERCENT",
      description = "Where black begins, from the paper to the darkest grey. Default: 20.")
  private @Nullable Double blackStart;

  @Option(
      names = "--black-limit",
      paramLabel = "PERCENT",
      description = "The most black. Default: 100.")
  private @Nullable Double blackLimit;

  @Option(
      names = "--black-amount",
      paramLabel = "PERCENT",
      description = "From 0 for little black to 100 for much. Default: 50.")
  private @Nullable Double blackAmount;

  @Option(
      names = "--description",
      paramLabel = "TEXT",
      description = "The profile's name in other programs. Default: that of CHART.")
  private String description = "";

  @Option(
      names = "--copyright",
      paramLabel = "TEXT",
      description = "The profile's copyright notice.")
  private String copyright = "";

  @Option(names = "--icc-version", paramLabel = "N", description = "2 or 4. Default: 2.")
  private @Nullable Integer iccVersion;

  @Option(
      names = "--spectral",
      description =
          "Write an iccMAX profile that also predicts spectra, from a chart that has them.")
  private boolean spectral;

  @Option(names = "--json", description = "Print the report as JSON in place of text.")
  private boolean json;

  @Mixin private MeasurementFlags reading;

  @Mixin private ServerFlags server;

  @Override
  public Integer call() throws IOException {
    reading.protect(output, chart);
    BuildProfileRequest request = options().setChart(reading.read(chart)).build();
    Terminal terminal = Terminal.withProgress(spec.commandLine().getErr());
    BuildReport report;
    // The file is begun first, so that a missing folder is found before the work.
    try (PendingFile file = new PendingFile(output)) {
      Path partial = file.create(path -> path);
      Consumer<BuildProgress> progress =
          step ->
              terminal.progress(
                  step.getFraction(), String.format("%-20s", Terminal.escape(step.getStage())));
      NewProfile profile =
          PressCalls.call(
              spec, server, request, (client, sent) -> client.buildProfile(sent, progress));
      Files.write(partial, profile.bytes());
      PendingFile.commit(List.of(file));
      report = profile.report();
    } catch (IOException e) {
      throw Failures.of(output, e);
    } finally {
      terminal.wipeProgress();
    }
    PressCalls.show(spec, report.getNoticesList(), terminal);
    spec.commandLine().getOut().println(json ? PressCalls.json(report) : text(report));
    return ExitCode.OK;
  }

  private BuildProfileRequest.Builder options() {
    if (iccVersion != null && (spectral || (iccVersion != 2 && iccVersion != 4))) {
      throw new ParameterException(
          spec.commandLine(),
          spectral
              ? "a --spectral profile is version 5: leave --icc-version out"
              : "--icc-version must be 2 or 4");
    }
    PressCalls.check(
        spec,
        () ->
            new ProfileOptions(
                inkLimit,
                blackStart,
                blackLimit,
                blackAmount,
                description,
                copyright,
                ProfileOptions.Version.V2,
                spectral));
    BuildProfileRequest.Builder request =
        BuildProfileRequest.newBuilder()
            .setDescription(description)
            .setCopyright(copyright)
            .setSpectral(spectral);
    Optional.ofNullable(inkLimit).ifPresent(request::setInkLimit);
    Optional.ofNullable(blackStart).ifPresent(request::setBlackStart);
    Optional.ofNullable(blackLimit).ifPresent(request::setBlackLimit);
    Optional.ofNullable(blackAmount).ifPresent(request::setBlackAmount);
    Optional.ofNullable(iccVersion).ifPresent(request::setIccVersion);
    return request;
  }

  private String text(BuildReport report) {
    HeldOutFit fit = report.getHeldOut();
    Map<String, String> rows = new LinkedHashMap<>();
    rows.put("Profile", output + ", " + report.getSpace());
    rows.put(
        "Patches", report.getPatches() + " read, " + report.getDistinct() + " distinct ones used");
    rows.put(
        "Misread",
        report.getMisreadsCount() == 0
            ? "none"
            : report.getMisreadsList().stream()
                .map(patch -> patch.getId() + " (" + Words.number(patch.getDe2000(), 1) + " off)")
                .collect(Collectors.joining(", ")));
    rows.put(
        "Held-out fit",
        String.format(
            Locale.ROOT,
            "mean %.2f, 95th percentile %.2f, largest %.2f Delta E2000",
            fit.getMean(),
            fit.getP95(),
            fit.getLargest()));
    rows.put("Paper", Words.lab(report.getPaperList().stream().mapToDouble(v -> v).toArray()));
    rows.put("Black", "L* " + Words.number(report.getDarkestL(), 1));
    if (report.getHighestInk() > 0) {
      rows.put("Most ink", Words.number(report.getHighestInk(), 1) + " %");
    }
    return rows.entrySet().stream()
        .map(row -> "%-14s%s".formatted(row.getKey(), Terminal.escape(row.getValue())))
        .collect(Collectors.joining(System.lineSeparator()));
  }
}
