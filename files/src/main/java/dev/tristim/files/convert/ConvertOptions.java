package dev.tristim.files.convert;

import dev.tristim.engine.ColorSpace;
import dev.tristim.files.format.Encoding;
import dev.tristim.files.image.Depth;
import dev.tristim.job.LinkOptions;
import dev.tristim.job.ProfileFinder;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is to be done to every image, with profiles as the job's {@link ProfileFinder} takes them.
 *
 * @param from the profile of the input, whatever it says
 * @param assumed for each space, the profile of an image that has no usable one
 * @param proof the press whose print is to be shown in the space of {@code to}
 * @param paper whether a proof shows the colour of the paper
 * @param depth null to keep the input's
 * @param flatten what to lay a transparent image over; null to keep alpha where the output can
 * @param strip whether to leave out all metadata but the profile, placement and names of inks
 * @param formatIsOption whether --format chooses the output's format, and not its name
 */
public record ConvertOptions(
    @Nullable String from,
    Map<ColorSpace, String> assumed,
    List<String> via,
    @Nullable String proof,
    boolean paper,
    String to,
    @Nullable Depth depth,
    Encoding encoding,
    @Nullable Background flatten,
    boolean strip,
    boolean formatIsOption,
    LinkOptions link,
    PdfOptions pdf) {}
