/**
 * Small loops over planes of floats, each in a scalar and a vector form that give the same bits.
 */
@NullMarked
package dev.tristim.engine.internal.kernel;

import org.jspecify.annotations.NullMarked;
