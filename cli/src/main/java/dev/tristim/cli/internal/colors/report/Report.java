package dev.tristim.cli.internal.colors.report;

import dev.tristim.cli.internal.colors.sheet.Conditions;
import dev.tristim.cli.internal.colors.sheet.Quantity;
import dev.tristim.cli.internal.colors.sheet.Scale;
import dev.tristim.v1.Color;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/**
 * Converted colours, with all that is written beside them.
 *
 * @param space as the API names it
 * @param conditions those of Lab and XYZ, unstated if they are a profile's own
 * @param differences empty if there was nothing to compare with
 */
public record Report(
    String space,
    List<String> channels,
    Scale scale,
    Conditions conditions,
    List<String> ids,
    List<String> names,
    List<Color> colors,
    List<Differences> differences) {

  Quantity quantity() {
    return Quantity.of(space);
  }

  boolean statesConditions() {
    return quantity().isColorimetric() && !conditions.equals(Conditions.UNSTATED);
  }

  /** Returns a sample's values in the report's scale. */
  List<String> values(int sample) {
    int decimals = scale == Scale.FACTOR && quantity() != Quantity.LAB ? 6 : 4;
    return colors.get(sample).getValuesList().stream()
        .map(value -> decimal((double) value * scale.full(), decimals))
        .toList();
  }

  static String decimal(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }
}
