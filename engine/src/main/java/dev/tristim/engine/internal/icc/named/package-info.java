/** Reads the named colours of a profile of any version. */
@NullMarked
package dev.tristim.engine.internal.icc.named;

import org.jspecify.annotations.NullMarked;
