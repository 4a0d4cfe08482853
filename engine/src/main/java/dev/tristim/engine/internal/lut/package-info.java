/** Reads the LUT files of film and video, which map three device values to three. */
@NullMarked
package dev.tristim.engine.internal.lut;

import org.jspecify.annotations.NullMarked;
