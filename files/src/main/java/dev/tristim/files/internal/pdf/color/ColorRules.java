package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.InkRules;
import dev.tristim.engine.Intent;
import dev.tristim.job.route.DeviceProfile;
import dev.tristim.job.route.RouteStep;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a job asks of a document's colours.
 *
 * @param via the steps between each source and the destination
 * @param from the profile of all colours in its space, whatever the file says
 * @param assumed for RGB, grey and CMYK, the profile of colours that have no usable one
 * @param outputIntent the profile of the file's own output intent, if it has a usable one
 * @param intent null to follow the file
 * @param blackPointCompensation null to follow the file
 * @param keptSpots the names that stay spot colours when the others are converted
 */
public record ColorRules(
    List<RouteStep> via,
    DeviceProfile destination,
    @Nullable DeviceProfile from,
    Map<ColorSpace, DeviceProfile> assumed,
    @Nullable DeviceProfile outputIntent,
    @Nullable Intent intent,
    @Nullable Boolean blackPointCompensation,
    InkRules inkRules,
    boolean convertSpots,
    List<String> keptSpots) {}
