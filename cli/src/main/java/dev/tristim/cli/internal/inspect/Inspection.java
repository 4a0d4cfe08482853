package dev.tristim.cli.internal.inspect;

import dev.tristim.cli.internal.convert.ImageSurvey;
import dev.tristim.cli.internal.inspect.measure.Figures;
import dev.tristim.cli.internal.inspect.measure.Subject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one file.
 *
 * @param source as it was given on the command line
 * @param subject the profile or LUT itself, or the readable profile that an image embeds
 * @param warnings faults of the file
 * @param notes what was assumed or left out in describing it
 */
public record Inspection(
    String source,
    @Nullable ImageSurvey image,
    @Nullable Subject subject,
    Figures figures,
    List<String> warnings,
    List<String> notes) {}
