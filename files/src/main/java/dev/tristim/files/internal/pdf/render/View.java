package dev.tristim.files.internal.pdf.render;

import dev.tristim.files.internal.pdf.color.ColorRules;
import java.util.function.Predicate;

/**
 * How a page is to be shown.
 *
 * @param rules whose destination is the RGB space of the picture, and which convert all spots
 * @param printed whether the page is in the inks of the press that is assumed for DeviceCMYK. Then
 *     DeviceGray is its black ink, and overprinting matters
 * @param mutesGrays whether DeviceGray, and grey text and lines, are drawn no darker than mid-grey
 * @param mutesSpot the spot colours that are drawn as such a grey
 */
public record View(
    ColorRules rules, boolean printed, boolean mutesGrays, Predicate<String> mutesSpot) {}
