/** Follows everything that paints, and rewrites its colours. */
@NullMarked
package dev.tristim.files.internal.pdf.content;

import org.jspecify.annotations.NullMarked;
