/** Runs a chain on pixels in bytes: layouts, alpha, encodings, and the loop over tiles. */
@NullMarked
package dev.tristim.engine.internal.pixel;

import org.jspecify.annotations.NullMarked;
