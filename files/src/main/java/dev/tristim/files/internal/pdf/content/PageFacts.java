package dev.tristim.files.internal.pdf.content;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a page paints, with its annotations.
 *
 * @param spaces as the input states them, sorted
 * @param spots the spot colours of the input, sorted
 * @param highestInk of any one object as it is written, in percent; null if none is in inks
 * @param lowestResolution of any image at the size at which it is painted, in pixels an inch; null
 *     with no images
 */
public record PageFacts(
    List<String> spaces,
    List<String> spots,
    @Nullable Double highestInk,
    @Nullable Double lowestResolution,
    boolean transparency) {}
