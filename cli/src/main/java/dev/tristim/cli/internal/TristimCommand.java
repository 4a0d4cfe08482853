package dev.tristim.cli.internal;

import dev.tristim.cli.internal.terminal.CommandException;
import dev.tristim.cli.internal.terminal.Failures;
import dev.tristim.cli.internal.terminal.Terminal;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Help;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The top command: it finds the others, and turns every failure into one line. */
@Command(
    name = "tristim",
    description = "Converts colours through ICC profiles.",
    mixinStandardHelpOptions = true,
    versionProvider = TristimCommand.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    sortSynopsis = false)
public final class TristimCommand {
  private TristimCommand() {}

  /** Runs a command line, and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    Terminal terminal = new Terminal(err);
    CommandLine commands = new CommandLine(new TristimCommand());
    commands.addSubcommand(new ConvertCommand());
    // Reading a command's options loads its classes, which a short conversion would notice.
    if (args.length == 0 || !args[0].equals("convert")) {
      Stream.of(
              ColorsCommand.class,
              MatchCommand.class,
              InspectCommand.class,
              LinkCommand.class,
              ChartCommand.class,
              ProfileCommand.class,
              VerifyCommand.class,
              ServeCommand.class,
              ExampleCommand.class)
          .map(CommandLine::new)
          .forEach(commands::addSubcommand);
      ServiceLoader.load(Subcommand.class).forEach(commands::addSubcommand);
    }
    commands
        .getHelpSectionMap()
        .put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, TristimCommand::listCommands);
    commands
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false) // "@2x.png" is a file's name.
        .setParameterExceptionHandler(
            (mistake, _) -> {
              terminal.error(describe(mistake));
              return ExitCode.USAGE;
            })
        .setExecutionExceptionHandler((failure, _, _) -> report(failure, terminal));
    if (args.length == 0) {
      commands.usage(err);
      return ExitCode.USAGE;
    }
    try {
      int status = commands.execute(args);
      // A PrintWriter hides its failures until it is asked.
      return out.checkError() && status == ExitCode.OK
          ? report(new CommandException("standard output is closed or full"), terminal)
          : status;
    } catch (OutOfMemoryError e) {
      return report(e, terminal);
    }
  }

  /** The commands that other modules add test Tristim itself, so they stand apart. */
  private static String listCommands(Help help) {
    Map<String, Help> own = new LinkedHashMap<>();
    Map<String, Help> added = new LinkedHashMap<>();
    help.subcommands()
        .forEach(
            (name, command) ->
                (command.commandSpec().userObject() instanceof Subcommand ? added : own)
                    .put(name, command));
    return help.commandList(own)
        + (added.isEmpty()
            ? ""
            : "%nFor benchmarks and fault tests:%n".formatted() + help.commandList(added));
  }

  private static int report(Throwable failure, Terminal terminal) {
    terminal.error(Failures.describe(failure));
    return ExitCode.SOFTWARE;
  }

  private static String describe(ParameterException mistake) {
    String command = mistake.getCommandLine().getCommandSpec().qualifiedName();
    String hint =
        mistake instanceof UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()
            ? "did you mean " + unmatched.getSuggestions().getFirst() + "?"
            : "see '" + command + " --help'";
    return mistake.getMessage() + " (" + hint + ")";
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = TristimCommand.class.getPackage().getImplementationVersion();
      return new String[] {"tristim " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
