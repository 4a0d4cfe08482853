/** Converts image objects and inline images. */
@NullMarked
package dev.tristim.files.internal.pdf.image;

import org.jspecify.annotations.NullMarked;
