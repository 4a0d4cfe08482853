/** Finds the recipes with which a press comes nearest to a list of colours. */
@NullMarked
package dev.tristim.press.match;

import org.jspecify.annotations.NullMarked;
