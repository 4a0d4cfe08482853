/** Turns stages into a list of kernel calls over a tile of pixels. */
@NullMarked
package dev.tristim.engine.internal.plan;

import org.jspecify.annotations.NullMarked;
