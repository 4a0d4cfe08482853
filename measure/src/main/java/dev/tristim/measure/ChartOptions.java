package dev.tristim.measure;

import dev.tristim.measure.sheet.Conditions;
import dev.tristim.measure.sheet.Scale;
import org.jspecify.annotations.Nullable;

/**
 * What a chart's file may leave unsaid.
 *
 * @param scale of the device values; absent if the file or its values are to tell
 * @param conditions those of Lab or XYZ, where the file states none
 * @param measurement which to take where a CxF file has several, or empty
 */
public record ChartOptions(@Nullable Scale scale, Conditions conditions, String measurement) {
  public static final ChartOptions DEFAULTS = new ChartOptions(null, Conditions.UNSTATED, "");
}
