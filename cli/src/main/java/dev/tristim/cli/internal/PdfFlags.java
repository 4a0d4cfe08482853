package dev.tristim.cli.internal;

import dev.tristim.files.convert.PdfOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of {@code convert} that only a PDF has. */
final class PdfFlags {
  @Option(
      names = "--spots",
      paramLabel = "keep|convert",
      description = "Whether a PDF's spot colours stay (the default), or become process inks.")
  private String spots = "keep";

  @Option(
      names = "--keep-spot",
      paramLabel = "NAME",
      description =
          "With --spots convert, a spot colour that stays, such as a cut line; may be repeated.")
  private List<String> keptSpots = new ArrayList<>();

  @Option(
      names = "--overprint-black",
      arity = "0..1",
      paramLabel = "POINTS",
      preprocessor = Points.class,
      converter = Points.class,
      description = "Overprint a PDF's black text up to this size, which is 12 if it is left out.")
  private @Nullable Double overprintBlack;

  @Option(names = "--lossless", description = "Store a PDF's converted JPEGs without loss.")
  private boolean lossless;

  @Option(
      names = "--page",
      paramLabel = "N",
      description = "The page of a PDF that --gamut-map shows. Default: 1.")
  private int page = 1;

  /** Throws {@link IllegalArgumentException} if the options are unsound. */
  PdfOptions options(boolean intentGiven) {
    boolean convert = spots.equalsIgnoreCase("convert");
    if (!convert && !spots.equalsIgnoreCase("keep")) {
      throw new IllegalArgumentException("--spots: '" + spots + "' is not keep or convert");
    } else if (!convert && !keptSpots.isEmpty()) {
      throw new IllegalArgumentException("--keep-spot needs --spots convert");
    } else if (page < 1) {
      throw new IllegalArgumentException("--page counts from 1");
    }
    return new PdfOptions(intentGiven, convert, keptSpots, overprintBlack, lossless, page);
  }

  /** Reads the optional size, and keeps it from taking a file's name for one. */
  static final class Points implements IParameterPreprocessor, ITypeConverter<Double> {
    private static final String NUMBER = "-?[0-9]*[.,]?[0-9]+(pt)?";

    @Override
    @SuppressWarnings("JdkObsolete") // picocli's choice.
    public boolean preprocess(
        Stack<String> rest, CommandSpec command, ArgSpec option, Map<String, Object> info) {
      if (!"=".equals(info.get("separator")) && (rest.isEmpty() || !rest.peek().matches(NUMBER))) {
        rest.push(String.valueOf(PdfOptions.USUAL_OVERPRINT));
      }
      return false;
    }

    @Override
    public Double convert(String text) {
      // As a float, which is what a server is sent.
      double points =
          text.matches(NUMBER) && !text.contains(",")
              ? Float.parseFloat(text.replace("pt", ""))
              : 0;
      if (points <= 0) {
        throw new TypeConversionException("'" + text + "' is not a size in points, such as 9.5");
      }
      return points;
    }
  }
}
