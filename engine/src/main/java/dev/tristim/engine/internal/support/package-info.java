/** Small helpers that every layer of the engine uses. */
@NullMarked
package dev.tristim.engine.internal.support;

import org.jspecify.annotations.NullMarked;
