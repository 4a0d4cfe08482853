/** Colours by name: finding a name, interpolating its tints, and finding the nearest. */
@NullMarked
package dev.tristim.engine.internal.named;

import org.jspecify.annotations.NullMarked;
