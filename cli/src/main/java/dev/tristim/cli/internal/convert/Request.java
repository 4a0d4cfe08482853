package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.LinkOptions;
import dev.tristim.cli.internal.image.Space;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked to be done to every image, with profiles as they were typed.
 *
 * @param assumed for each space, the profile of an image that has no usable one
 * @param paper whether a proof shows the colour of the paper
 * @param depth null to keep the input's
 * @param compress whether a TIFF is compressed
 */
public record Request(
    @Nullable String from,
    Map<Space, String> assumed,
    List<String> via,
    @Nullable String proof,
    boolean paper,
    String to,
    @Nullable Integer depth,
    boolean compress,
    LinkOptions options) {}
