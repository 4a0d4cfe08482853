package dev.tristim.cli.internal;

import dev.tristim.cli.internal.disk.PendingFile;
import dev.tristim.cli.internal.terminal.CommandException;
import dev.tristim.cli.internal.terminal.Failures;
import dev.tristim.job.LinkOptions;
import dev.tristim.measure.ColorInput;
import dev.tristim.measure.ColorOptions;
import dev.tristim.measure.read.Arguments;
import dev.tristim.measure.report.Differences;
import dev.tristim.measure.report.Report;
import dev.tristim.measure.report.ReportFormat;
import dev.tristim.measure.sheet.Conditions;
import dev.tristim.measure.sheet.Scale;
import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/** The options of every command that reads a list of colours and writes a report of them. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ColorListFlags {
  private static final String STANDARD_INPUT = "-";

  private CommandSpec spec;

  @Parameters(
      paramLabel = "VALUE|FILE",
      description = "Values, spot colour names, or one file. Default, or '-': standard input.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "PROFILE",
      description = "The profile of the values. Default: the file's spectra, else its Lab or XYZ.")
  private @Nullable String from;

  @Option(
      names = "--via",
      paramLabel = "STEP",
      description = "A profile or LUT file on the way, as for convert. May be repeated.")
  private List<String> via = new ArrayList<>();

  @Option(
      names = "--scale",
      paramLabel = "SCALE",
      description = "factor, percent or 255. Default: as the file states, else by its values.")
  private @Nullable String scale;

  @Option(
      names = "--illuminant",
      paramLabel = "NAME",
      description = "For spectra, Lab and XYZ: A, D65, F11... Default: the file's, else D50.")
  private @Nullable String illuminant;

  @Option(
      names = "--observer",
      paramLabel = "DEGREES",
      description = "2 or 10. Default: the file's, else 2.")
  private @Nullable String observer;

  @Option(
      names = "--measurement",
      paramLabel = "NAME",
      description = "Which to read where a CxF file has several, such as M1.")
  private @Nullable String measurement;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "The file to write. Default: standard output.")
  private @Nullable Path output;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "csv, cgats or json. Default: as the name of FILE ends, else csv.")
  private @Nullable String format;

  @Option(
      names = "--output-scale",
      paramLabel = "SCALE",
      description = "factor, percent or 255. Default: percent for inks and XYZ, 255 for RGB.")
  private @Nullable String outputScale;

  /** Lets values such as -20,5 through. {@link #inputs()} refuses the options that are unknown. */
  @Spec(Spec.Target.MIXEE)
  void setSpec(CommandSpec spec) {
    this.spec = spec;
    spec.parser().unmatchedOptionsArePositionalParams(true);
  }

  /** Checks the flags, and returns the options of a job. */
  ColorOptions options(String to, LinkOptions link) {
    chooseFormat();
    if (output != null && isRead(output, to)) {
      throw mistake("--output " + output + " would replace a file that is read");
    }
    inputs();
    return new ColorOptions(
        from,
        via,
        to,
        scale("--scale", scale),
        scale("--output-scale", outputScale),
        conditions(),
        Objects.requireNonNullElse(measurement, ""),
        link);
  }

  /** Takes colours in hexadecimal as sRGB unless told otherwise, and returns whether it did. */
  boolean assumeSrgb() {
    boolean assumed = from == null && Arguments.areHexadecimal(inputs());
    from = assumed ? "srgb" : from;
    return assumed;
  }

  /** Gives a job its input, which may be names. */
  Report read(boolean names, Function<ColorInput, Report> job) {
    List<String> words = inputs();
    String first = words.getFirst();
    if (words.size() > 1 || !isFile(first, names)) {
      return job.apply(new ColorInput.Words(words));
    } else if (first.equals(STANDARD_INPUT)) {
      return job.apply(new ColorInput.File("standard input", Channels.newChannel(System.in)));
    }
    try (ReadableByteChannel file = Files.newByteChannel(Path.of(first))) {
      return job.apply(new ColorInput.File(first, file));
    } catch (IOException e) {
      throw new CommandException(first + ": " + Failures.reason(e), e);
    }
  }

  /** A spot colour can have any name, and a slash can stand between values. */
  private static boolean isFile(String word, boolean names) {
    boolean exists = new File(word).exists();
    return Arguments.isValues(word)
        ? exists && word.contains("/")
        : exists || !names || word.equals(STANDARD_INPUT);
  }

  /** Writes the report, and returns the differences that it holds. */
  List<Differences> write(Report report) throws IOException {
    ReportFormat chosen = chooseFormat();
    List<Differences> differences = new ArrayList<>();
    if (output != null) {
      PendingFile.write(
          output,
          partial -> {
            try (WritableByteChannel out =
                Files.newByteChannel(partial, StandardOpenOption.WRITE)) {
              differences.addAll(chosen.write(report, out));
            }
          });
      return differences;
    }
    PrintWriter out = spec.commandLine().getOut();
    differences.addAll(chosen.write(report, new BufferedWriter(out)));
    if (out.checkError()) {
      throw new CommandException("standard output is closed or full");
    }
    return differences;
  }

  @SuppressWarnings("SystemConsoleNull") // Since JDK 25 it is null again without a terminal.
  private List<String> inputs() {
    for (String input : inputs) {
      if (input.matches("--?[A-Za-z].*")) {
        throw new UnmatchedArgumentException(spec.commandLine(), List.of(input));
      }
    }
    if (inputs.isEmpty() && System.console() != null && System.console().isTerminal()) {
      throw mistake("give values or a file");
    }
    return inputs.isEmpty() ? List.of(STANDARD_INPUT) : inputs;
  }

  private boolean isRead(Path file, String to) {
    return Stream.of(inputs.stream().limit(1), Stream.ofNullable(from), via.stream(), Stream.of(to))
        .flatMap(arguments -> arguments)
        .anyMatch(argument -> PendingFile.replaces(file, argument));
  }

  private ReportFormat chooseFormat() {
    if (format != null) {
      return ReportFormat.named(format)
          .orElseThrow(() -> mistake("--format '" + format + "' is not csv, cgats or json"));
    } else if (output == null) {
      return ReportFormat.CSV;
    }
    String name = output.toString();
    return ReportFormat.named(name.substring(name.lastIndexOf('.') + 1))
        .orElseThrow(
            () -> mistake(name + ": end the name with .csv, .txt or .json, or give --format"));
  }

  private @Nullable Scale scale(String flag, @Nullable String word) {
    return word == null
        ? null
        : Scale.named(word)
            .orElseThrow(() -> mistake(flag + " '" + word + "' is not factor, percent or 255"));
  }

  private Conditions conditions() {
    int degrees =
        switch (observer) {
          case null -> 0;
          case "2", "1931" -> 2;
          case "10", "1964" -> 10;
          default -> throw mistake("--observer '" + observer + "' is not 2 or 10");
        };
    return new Conditions("", degrees)
        .or(Conditions.ofIlluminant(Objects.requireNonNullElse(illuminant, "")));
  }

  private ParameterException mistake(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
