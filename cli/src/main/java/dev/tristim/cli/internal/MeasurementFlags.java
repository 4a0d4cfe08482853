package dev.tristim.cli.internal;

import com.google.protobuf.UnsafeByteOperations;
import dev.tristim.cli.internal.disk.PendingFile;
import dev.tristim.cli.internal.terminal.CommandException;
import dev.tristim.cli.internal.terminal.Failures;
import dev.tristim.measure.sheet.Scale;
import dev.tristim.v1.ChartFile;
import dev.tristim.v1.Measurements;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say how to read the measurements of a chart. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class MeasurementFlags {
  private static final int MAX_FILE_BYTES = 64 << 20;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--list",
      paramLabel = "FILE",
      description =
          "The list that the chart was printed from, if the measurements lack its values.")
  private @Nullable String list;

  @Option(
      names = "--scale",
      paramLabel = "SCALE",
      description =
          "Of the CMYK or RGB: factor, percent or 255. Default: as the file states, else by its values.")
  private String scale = "";

  @Option(
      names = "--illuminant",
      paramLabel = "NAME",
      description = "That of Lab or XYZ whose file states none. Default: D50.")
  private String illuminant = "";

  @Option(
      names = "--observer",
      paramLabel = "DEGREES",
      description = "The same for the observer, 2 or 10. Default: 2.")
  private int observer = 2;

  @Option(
      names = "--measurement",
      paramLabel = "NAME",
      description = "Which to read where a CxF file has several, such as M1.")
  private String measurement = "";

  Measurements read(String file) {
    if (!scale.isEmpty() && Scale.named(scale).isEmpty()) {
      throw new ParameterException(
          spec.commandLine(), "--scale '" + scale + "' is not factor, percent or 255");
    } else if (observer != 2 && observer != 10) {
      throw new ParameterException(
          spec.commandLine(), "--observer '" + observer + "' is not 2 or 10");
    }
    Measurements.Builder measurements =
        Measurements.newBuilder()
            .setFile(load(file))
            .setScale(scale)
            .setIlluminant(illuminant)
            .setObserver(observer)
            .setMeasurement(measurement);
    return (list == null ? measurements : measurements.setList(load(list))).build();
  }

  /** Refuses an output that would replace the list, or one of the other files that are read. */
  void protect(Path output, String... inputs) {
    if (Stream.concat(Stream.of(inputs), Stream.ofNullable(list))
        .anyMatch(input -> PendingFile.replaces(output, input))) {
      throw new ParameterException(
          spec.commandLine(), output + " would replace a file that is read");
    }
  }

  /** Names go into profiles and pages, whose readers need not learn the folders of this machine. */
  static String name(String file) {
    return file.equals("-") ? "standard input" : new File(file).getName();
  }

  private static ChartFile load(String file) {
    try (InputStream in = file.equals("-") ? System.in : Files.newInputStream(Path.of(file))) {
      byte[] data = in.readNBytes(MAX_FILE_BYTES);
      if (in.read() >= 0) {
        throw new IOException("the file is past the limit of 64 MB");
      }
      return ChartFile.newBuilder()
          .setName(name(file))
          .setData(UnsafeByteOperations.unsafeWrap(data))
          .build();
    } catch (IOException e) {
      throw new CommandException(file + ": " + Failures.reason(e), e);
    }
  }
}
