/** Rewrites a list of stages into a cheaper one that computes the same function. */
@NullMarked
package dev.tristim.engine.internal.optimize;

import org.jspecify.annotations.NullMarked;
