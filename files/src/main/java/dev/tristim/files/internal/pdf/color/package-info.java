/** A PDF's colour spaces, and what becomes of each one's colours. */
@NullMarked
package dev.tristim.files.internal.pdf.color;

import org.jspecify.annotations.NullMarked;
