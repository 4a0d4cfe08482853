/** Reads the Common LUT Format: SMPTE ST 2136-1, and the Academy's versions 2 and 3. */
@NullMarked
package dev.tristim.engine.internal.lut.clf;

import org.jspecify.annotations.NullMarked;
