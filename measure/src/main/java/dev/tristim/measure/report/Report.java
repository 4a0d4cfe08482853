package dev.tristim.measure.report;

import dev.tristim.engine.ColorSpace;
import dev.tristim.job.Color;
import dev.tristim.measure.sheet.Conditions;
import dev.tristim.measure.sheet.Quantity;
import dev.tristim.measure.sheet.Scale;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;

/**
 * Converted colours, with all that is written beside them.
 *
 * @param conditions those of Lab and XYZ, unstated if they are a profile's own
 * @param colors converted in batches as they are read, so read them in order, and while the job's
 *     converter is open
 * @param namesColors whether the results are the names of spot colours too
 * @param references the Lab to compare each with, or none
 * @param extras what else is said of each, in the order of writing
 */
public record Report(
    ColorSpace space,
    List<String> channels,
    Scale scale,
    Conditions conditions,
    List<String> ids,
    List<String> names,
    List<Color> colors,
    boolean namesColors,
    List<double[]> references,
    List<Extra> extras) {

  Quantity quantity() {
    return Quantity.of(space);
  }

  boolean statesConditions() {
    return (quantity().isColorimetric() || extras.stream().anyMatch(Extra.Lab.class::isInstance))
        && !conditions.equals(Conditions.UNSTATED);
  }

  /** Returns a result's values in the report's scale. */
  List<String> values(Color color) {
    int decimals = scale == Scale.FACTOR && quantity() != Quantity.LAB ? 6 : 4;
    return Arrays.stream(color.doubles())
        .mapToObj(value -> decimal(value * scale.full(), decimals))
        .toList();
  }

  static String decimal(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }
}
