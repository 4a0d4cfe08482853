package dev.tristim.measure;

import dev.tristim.engine.Profile;
import dev.tristim.job.Color;
import dev.tristim.measure.sheet.Conditions;
import java.util.List;

/**
 * Colours that have been read and checked, for a job that converts them itself. The lists are
 * views, whose items are made at each access.
 *
 * @param steps what says what the values are, and then the further steps that the options name
 * @param conditions those of Lab and XYZ, and else those that the options ask for, if any
 */
public record ColorList(
    List<Profile> steps,
    Conditions conditions,
    List<String> ids,
    List<String> names,
    List<Color> colors) {}
