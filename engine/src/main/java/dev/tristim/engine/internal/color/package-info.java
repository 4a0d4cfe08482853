/** Colorimetry that no file format owns. */
@NullMarked
package dev.tristim.engine.internal.color;

import org.jspecify.annotations.NullMarked;
