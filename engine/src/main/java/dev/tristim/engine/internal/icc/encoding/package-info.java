/**
 * Colour encoding space profiles, which name or list an encoding's parameters in place of a
 * transform.
 */
@NullMarked
package dev.tristim.engine.internal.icc.encoding;

import org.jspecify.annotations.NullMarked;
