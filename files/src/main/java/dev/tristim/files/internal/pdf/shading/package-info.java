/** Converts the seven types of shading. */
@NullMarked
package dev.tristim.files.internal.pdf.shading;

import org.jspecify.annotations.NullMarked;
