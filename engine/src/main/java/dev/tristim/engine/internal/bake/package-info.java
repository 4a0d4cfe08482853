/** Approximates a chain by one table between per-channel curves. */
@NullMarked
package dev.tristim.engine.internal.bake;

import org.jspecify.annotations.NullMarked;
