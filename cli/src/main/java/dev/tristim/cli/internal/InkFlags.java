package dev.tristim.cli.internal;

import dev.tristim.engine.ColorException;
import dev.tristim.engine.InkRules;
import java.util.function.DoubleConsumer;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The ink rules of a link that ends in a press. */
final class InkFlags {
  @Option(
      names = "--keep-pure-black",
      description = "K-only input stays K-only, and solid K solid.")
  private boolean keepPureBlack;

  @Option(names = "--keep-pure-inks", description = "One or two of C, M and Y gain no other ink.")
  private boolean keepPureInks;

  @Option(
      names = "--keep-black-plane",
      description = "Keep the K separation, and solve C, M and Y.")
  private boolean keepBlackPlane;

  @Option(
      names = "--keep-solids",
      description = "An ink at 100 %% stays solid, alone or with one more.")
  private boolean keepSolids;

  @Option(names = "--gray-to-black", description = "Print grey, and R = G = B, with K alone.")
  private boolean grayToBlack;

  @Option(
      names = "--black-to-k",
      description = "Print RGB black in solid K, and change no other colour.")
  private boolean blackToK;

  @Option(
      names = "--black-tolerance",
      paramLabel = "PERCENT",
      converter = Tolerance.class,
      description =
          "As --black-to-k, for all RGB with no channel above this, up to 25. #231f20 needs 14.")
  private float blackTolerance;

  @Option(
      names = "--save-ink",
      paramLabel = "PERCENT",
      converter = Saving.class,
      description = "Replace C, M and Y by K at the same colour. 100 replaces all that can be.")
  private float saveInk;

  @Option(
      names = {"--ink-limit", "--total-ink-limit"},
      paramLabel = "PERCENT",
      converter = Percentage.class,
      description = "The highest sum of inks, such as 280.")
  private float totalInkLimit;

  InkRules rules() {
    return InkRules.NONE
        .withKeepPureBlack(keepPureBlack)
        .withKeepPureInks(keepPureInks)
        .withKeepBlackPlane(keepBlackPlane)
        .withKeepSolids(keepSolids)
        .withGrayToBlack(grayToBlack)
        .withBlackToK(blackToK)
        .withBlackTolerance(blackTolerance)
        .withSaveInk(saveInk)
        .withTotalInkLimit(totalInkLimit);
  }

  /** Reads a percentage, and lets a rule refuse it. */
  private static float percent(String text, DoubleConsumer rule) {
    if (!text.matches("[0-9]{1,3}(\\.[0-9]+)?%?")) {
      throw new TypeConversionException("'" + text + "' is not a percentage");
    }
    float percent = Float.parseFloat(text.replace("%", ""));
    try {
      rule.accept(percent);
    } catch (ColorException e) {
      throw new TypeConversionException(e.getMessage());
    }
    return percent;
  }

  static final class Tolerance implements ITypeConverter<Float> {
    @Override
    public Float convert(String text) {
      return percent(text, InkRules.NONE::withBlackTolerance);
    }
  }

  static final class Saving implements ITypeConverter<Float> {
    @Override
    public Float convert(String text) {
      return percent(text, InkRules.NONE::withSaveInk);
    }
  }

  static final class Percentage implements ITypeConverter<Float> {
    @Override
    public Float convert(String text) {
      if (!text.matches("[1-9][0-9]{2,3}(\\.[0-9]+)?%?")) {
        throw new TypeConversionException(
            "'" + text + "' is not a percentage of 100 or more, such as 280");
      }
      return Float.valueOf(text.replace("%", ""));
    }
  }
}
