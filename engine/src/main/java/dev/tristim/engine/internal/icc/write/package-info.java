/** Writes ICC profiles. */
@NullMarked
package dev.tristim.engine.internal.icc.write;

import org.jspecify.annotations.NullMarked;
