package dev.tristim.press.match;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Notice;
import dev.tristim.measure.sheet.Conditions;
import java.util.List;

/**
 * The recipes for a list of colours, in order, and the terms on which they were found.
 *
 * @param space that of the recipes
 * @param inkLimit in percent, or zero if there was none
 * @param conditions those of every Lab and difference
 * @param secondIlluminant empty unless both the colours and the press have spectra
 */
public record Matches(
    List<Match> matches,
    ColorSpace space,
    Intent intent,
    double inkLimit,
    Conditions conditions,
    String secondIlluminant,
    List<Notice> notices) {}
