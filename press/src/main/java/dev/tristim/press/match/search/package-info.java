/** Searches a press's forward table for the inks that come nearest to a Lab colour. */
@NullMarked
package dev.tristim.press.match.search;

import org.jspecify.annotations.NullMarked;
