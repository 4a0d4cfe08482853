package dev.tristim.press.match;

import dev.tristim.engine.Profile;
import dev.tristim.measure.sheet.Conditions;
import java.util.List;

/**
 * What colours mean, and the press that is to match them.
 *
 * @param steps the colours' profile, and then any steps that they pass first
 * @param conditions the light of Lab, XYZ and spectra. What is unstated is that of the raw spectra
 *     that come first, or else D50 and 2°.
 */
public record MatchRequest(
    List<Profile> steps, Conditions conditions, Profile press, MatchOptions options) {}
