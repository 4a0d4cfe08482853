/** Turns arguments and measurement files into sheets. */
@NullMarked
package dev.tristim.cli.internal.colors.read;

import org.jspecify.annotations.NullMarked;
