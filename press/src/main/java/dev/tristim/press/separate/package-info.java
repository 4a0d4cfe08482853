/**
 * Inverts a press's forward table: gamut mapping, black generation and smooth reverse tables. Inks
 * run from 0 to 1, and Lab is relative to the paper.
 */
@NullMarked
package dev.tristim.press.separate;

import org.jspecify.annotations.NullMarked;
