package dev.tristim.cli.internal;

import dev.tristim.cli.internal.convert.Conversion;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "convert",
    description = "Converts a PNG, JPEG or TIFF image to another profile, which it embeds.",
    footer = {
      "",
      "A PROFILE is an ICC file or a name. These are built in: srgb, linear-srgb, display-p3,"
          + " adobe-rgb, prophoto, rec709, rec2020, rec2100-pq, rec2100-hlg, acescg, gray, lab.",
      "",
      "Example:",
      "  tristim convert photo.jpg print.tif --to press.icc --intent relative --bpc"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ConvertCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "IN", description = "The image to read.")
  private Path input;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "The image to write: .png, .jpg or .tif. It may be IN.")
  private Path output;

  @Option(
      names = "--to",
      paramLabel = "PROFILE",
      required = true,
      description = "The profile to convert to.")
  private String to;

  @Option(
      names = "--from",
      paramLabel = "PROFILE",
      description = "The profile of IN. Default: the embedded one, or sRGB for RGB and grey.")
  private @Nullable String from;

  @Option(
      names = "--depth",
      paramLabel = "8|16|32",
      converter = Depth.class,
      description =
          "Bits per sample of OUT; 32 is float. Default: as IN, or the most that OUT holds.")
  private @Nullable Integer depth;

  @Mixin private LinkOptions options;

  @Override
  public Integer call() {
    new Conversion(input, output, from, to, depth, options)
        .run(new Terminal(spec.commandLine().getErr()));
    return ExitCode.OK;
  }

  static final class Depth implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (!text.matches("8|16|32")) {
        throw new TypeConversionException("'" + text + "' is not 8, 16 or 32");
      }
      return Integer.valueOf(text);
    }
  }
}
