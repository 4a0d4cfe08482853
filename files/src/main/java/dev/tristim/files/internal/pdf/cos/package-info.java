/**
 * A PDF's objects and streams, read within limits and written back. Clauses are those of ISO
 * 32000-2.
 */
@NullMarked
package dev.tristim.files.internal.pdf.cos;

import org.jspecify.annotations.NullMarked;
