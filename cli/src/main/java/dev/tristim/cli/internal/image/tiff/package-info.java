/** Reads and writes TIFF and BigTIFF. */
@NullMarked
package dev.tristim.cli.internal.image.tiff;

import org.jspecify.annotations.NullMarked;
