/** Writes a chain as an ICC device link, a CLF file or a .cube file, and measures the result. */
@NullMarked
package dev.tristim.engine.internal.export;

import org.jspecify.annotations.NullMarked;
