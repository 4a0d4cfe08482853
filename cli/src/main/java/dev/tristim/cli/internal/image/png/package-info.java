/** Reads and writes PNG. */
@NullMarked
package dev.tristim.cli.internal.image.png;

import org.jspecify.annotations.NullMarked;
