/** Reads .cube files, in the Iridas and the Resolve dialect. */
@NullMarked
package dev.tristim.engine.internal.lut.cube;

import org.jspecify.annotations.NullMarked;
