package dev.tristim.cli.internal;

import dev.tristim.cli.internal.disk.ProfileFiles;
import dev.tristim.cli.internal.service.ServerFlags;
import dev.tristim.cli.internal.service.Service;
import dev.tristim.cli.internal.terminal.Terminal;
import dev.tristim.engine.Intent;
import dev.tristim.job.EngineConverter;
import dev.tristim.job.JobContext;
import dev.tristim.job.JobException;
import dev.tristim.job.LinkOptions;
import dev.tristim.measure.ColorOptions;
import dev.tristim.measure.sheet.Conditions;
import dev.tristim.press.match.MatchJob;
import dev.tristim.press.match.MatchOptions;
import dev.tristim.press.match.Matcher;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "match",
    description = "Finds the inks with which a press prints nearest to each colour.",
    footer = {
      "",
      "It reads what 'tristim colors' reads, and takes hexadecimal colours as srgb.",
      "Each recipe comes with its Lab, its Delta E2000, and whether it is printable.",
      "",
      "Examples:",
      "  tristim match '#0057b8' '#ffd100' --to fogra39",
      "  tristim match --from lab 18,5,-28 --to press.icc --ink-limit 280",
      "  tristim match brand.cxf --to press.icc --keep-hue --output recipes.csv"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class MatchCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--to",
      paramLabel = "PRESS",
      required = true,
      description = "The profile of the press or printer.")
  private String to;

  @Mixin private ColorListFlags list;

  @Option(
      names = "--intent",
      paramLabel = "INTENT",
      converter = LinkFlags.IntentName.class,
      description =
          "absolute, the default for Lab, XYZ, spectra and spot colours, or relative, in which white is the paper.")
  private @Nullable Intent intent;

  @Option(
      names = "--ink-limit",
      paramLabel = "PERCENT",
      converter = InkFlags.Percentage.class,
      description = "The highest sum of inks. Default: that of the profile's own separations.")
  private float inkLimit;

  @Option(names = "--keep-hue", description = "Keep the hue of a colour that cannot be printed.")
  private boolean keepHue;

  @Option(
      names = "--tolerance",
      paramLabel = "DELTA_E",
      description = "The largest Delta E2000 that counts as printable. Default: 1.")
  private double tolerance = MatchOptions.DEFAULT_TOLERANCE;

  @Option(
      names = "--second-illuminant",
      paramLabel = "NAME",
      description = "With spectra on both sides, compare under this light too. Default: A.")
  private String secondIlluminant = "";

  @Mixin private ServerFlags server;

  @Override
  public Integer call() throws IOException {
    MatchOptions options = options();
    boolean assumed = list.assumeSrgb();
    ColorOptions colors = list.options(to, LinkOptions.DEFAULT);
    Terminal terminal = new Terminal(spec.commandLine().getErr());
    if (assumed) {
      terminal.note("the colours are taken as srgb: see --from");
    }
    if (server.isRemote()) {
      try (Service service = new Service(server)) {
        run(new MatchJob(colors, options, service.context(terminal), service::match));
      }
    } else {
      JobContext context =
          new JobContext(
              ProfileFiles.local(),
              new EngineConverter(),
              Runtime.getRuntime()::maxMemory,
              () -> {},
              terminal::show);
      run(new MatchJob(colors, options, context, Matcher::match));
    }
    return ExitCode.OK;
  }

  private void run(MatchJob job) throws IOException {
    list.write(list.read(job.readsNames(), job::run));
  }

  private MatchOptions options() {
    try {
      // The limit as it was typed, and not the float nearest to it.
      double limit = Double.parseDouble(Float.toString(inkLimit));
      return new MatchOptions(
          intent,
          limit,
          keepHue,
          tolerance,
          Conditions.ofIlluminant(secondIlluminant).illuminant());
    } catch (JobException e) {
      throw new ParameterException(spec.commandLine(), String.valueOf(e.getMessage()), e);
    }
  }
}
