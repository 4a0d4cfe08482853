/** Reads ICC profiles: the header, the tag table, and the choice of tags for a transform. */
@NullMarked
package dev.tristim.engine.internal.icc;

import org.jspecify.annotations.NullMarked;
