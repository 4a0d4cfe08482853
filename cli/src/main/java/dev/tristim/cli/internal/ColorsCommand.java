package dev.tristim.cli.internal;

import dev.tristim.cli.internal.service.Service;
import dev.tristim.cli.internal.terminal.Terminal;
import dev.tristim.measure.ColorJob;
import dev.tristim.measure.ColorOptions;
import dev.tristim.measure.report.Report;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "colors",
    description = "Converts colours given as values, names, or a CSV, CGATS or CxF3 file.",
    footer = {
      "",
      "A PROFILE is a file, or a name such as srgb: see 'tristim convert --help'.",
      "Lab or spectra in the file are compared with the result, by Delta E 76 and 2000.",
      "",
      "Examples:",
      "  tristim colors --from srgb --to press.icc 255 128 0",
      "  tristim colors --from press.icc --to lab --intent absolute chart.txt",
      "  tristim colors --from inks.icc --to srgb 'Warm Red' 40%%",
      "  tristim colors spectra.cxf --illuminant D65 --output lab.csv"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ColorsCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--to",
      paramLabel = "PROFILE",
      defaultValue = "lab",
      description = "The profile to convert to. Default: lab.")
  private String to;

  @Mixin private ColorListFlags list;
  @Mixin private LinkFlags link;

  @Override
  public Integer call() throws IOException {
    ColorOptions options = list.options(to, link.options());
    Terminal terminal = new Terminal(spec.commandLine().getErr());
    try (Service service = new Service(link.server())) {
      ColorJob job = new ColorJob(options, service.context(terminal));
      Report report = list.read(job.readsNames(), job::run);
      list.write(report).forEach(differences -> terminal.note(differences.summary(report.ids())));
    }
    return ExitCode.OK;
  }
}
