package dev.tristim.cli.internal;

import com.google.common.net.HostAndPort;
import dev.tristim.cli.internal.log.LogFormat;
import dev.tristim.cli.internal.log.LogSetup;
import dev.tristim.server.internal.lifecycle.Replica;
import dev.tristim.server.internal.settings.ProcessSettings;
import dev.tristim.server.internal.settings.Setting;
import dev.tristim.server.internal.settings.Settings;
import dev.tristim.server.internal.settings.Variables;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "serve",
    description = {
      "Runs the gRPC server until it is told to stop.",
      "Each flag is also a variable: --max-steps is TRISTIM_MAX_STEPS. A flag wins."
    },
    abbreviateSynopsis = true,
    modelTransformer = ServeCommand.Flags.class)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ServeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Settings settings;
    Replica replica;
    try {
      settings = settings();
      startLog(settings);
      replica = new Replica(settings);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage(), e);
    }
    // Before the warm-up, during which calls are already answered.
    Thread onSignal = new Thread(() -> stop(replica), "tristim-shutdown");
    Runtime.getRuntime().addShutdownHook(onSignal);
    try {
      replica.becomeReady();
    } catch (RuntimeException | Error e) {
      Runtime.getRuntime().removeShutdownHook(onSignal);
      replica.close();
      throw e;
    }
    String host = settings.get(ProcessSettings.HOST);
    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        "Serving gRPC on %s and metrics on http://%s/metrics%n",
        HostAndPort.fromParts(host, replica.port()),
        HostAndPort.fromParts(host, replica.metricsPort().orElseThrow()));
    out.flush();
    replica.awaitTermination();
    return ExitCode.OK;
  }

  private Settings settings() {
    Map<String, String> values = new LinkedHashMap<>();
    values.put(ProcessSettings.METRICS_PORT.name(), "9464");
    values.putAll(Variables.values(System.getenv()));
    for (Setting<?> setting : Settings.ALL) {
      String flag = spec.findOption(setting.flag()).getValue();
      if (flag != null) {
        values.put(setting.name(), flag);
      }
    }
    Settings settings = Settings.DEFAULTS;
    for (Map.Entry<String, String> value : values.entrySet()) {
      settings = settings.with(value.getKey(), value.getValue());
    }
    return settings;
  }

  private static void startLog(Settings settings) {
    LogSetup.forServer(
        LogFormat.valueOf(settings.get(ProcessSettings.LOG_FORMAT).toUpperCase(Locale.ROOT)),
        settings.get(ProcessSettings.LOG_LEVEL));
    for (String name : Variables.unknown(System.getenv())) {
      LoggerFactory.getLogger(ServeCommand.class)
          .atWarn()
          .addKeyValue("variable", name)
          .log("This variable is not a setting of the server; see 'tristim serve --help'");
    }
  }

  private static void stop(Replica replica) {
    replica.close();
    // After a signal the JVM would exit with 128 plus its number, which supervisors call a failure.
    Runtime.getRuntime().halt(ExitCode.OK);
  }

  /** Gives the command a flag for each setting. */
  static final class Flags implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      for (Setting<?> setting : Settings.ALL) {
        if (command.findOption(setting.flag()) == null) {
          command.addOption(
              OptionSpec.builder(setting.flag())
                  .type(String.class)
                  .paramLabel(setting.label())
                  .description(setting.help().replace("%", "%%"))
                  .build());
        }
      }
      return command;
    }
  }
}
