package dev.tristim.press.match.search;

/**
 * What to print for a colour.
 *
 * @param values the device's, from 0 to 1
 * @param lab the colour that exactly those values print
 * @param de2000 its distance from the target
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Recipe(float[] values, double[] lab, double de2000) {}
