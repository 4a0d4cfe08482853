/**
 * Predicts what a press prints, from its measured chart. Device values are inks from 0 to 1, so
 * those of an RGB printer are inverted. Only {@link StrictMath} is used, for the same bytes
 * everywhere.
 */
@NullMarked
package dev.tristim.press.model;

import org.jspecify.annotations.NullMarked;
