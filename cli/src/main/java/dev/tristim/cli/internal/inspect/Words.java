package dev.tristim.cli.internal.inspect;

import dev.tristim.v1.FileFormat;
import dev.tristim.v1.Intent;
import dev.tristim.v1.TransformType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/** How values are spelt in every kind of report. */
public final class Words {
  private Words() {}

  /** Rounds a number, with no trailing zeros and no negative zero. */
  public static String number(double value, int decimals) {
    return Double.isFinite(value) ? rounded(value, decimals).toPlainString() : "" + value;
  }

  static BigDecimal rounded(double value, int decimals) {
    BigDecimal exact = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
    return new BigDecimal(exact.stripTrailingZeros().toPlainString());
  }

  /** Spells a Lab colour. */
  public static String lab(double[] lab) {
    return "L* %s, a* %s, b* %s".formatted(number(lab[0], 1), number(lab[1], 1), number(lab[2], 1));
  }

  static String format(FileFormat format) {
    return constant(format, "FILE_FORMAT_");
  }

  /** Spells intents as the option {@code --intent} does. */
  static List<String> intents(List<Intent> intents) {
    return intents.stream()
        .map(intent -> constant(intent, "INTENT_").replace("-colorimetric", ""))
        .toList();
  }

  static List<String> transformTypes(List<TransformType> types) {
    return types.stream()
        .map(type -> constant(type, "TRANSFORM_TYPE_").replace("unspecified", "default"))
        .toList();
  }

  static String constant(Enum<?> value, String prefix) {
    return value.name().replace(prefix, "").toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
