package dev.tristim.cli.internal.colors;

import dev.tristim.cli.internal.colors.sheet.Conditions;
import dev.tristim.cli.internal.colors.sheet.Scale;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the command line asks for.
 *
 * @param from absent if the file's own spectra, Lab or XYZ are to be read
 * @param inputs values, names, or one file
 * @param measurement which to take where a CxF file has several, or empty
 */
public record Request(
    @Nullable String from,
    List<String> via,
    String to,
    List<String> inputs,
    @Nullable Scale scale,
    @Nullable Scale outputScale,
    Conditions conditions,
    String measurement) {}
