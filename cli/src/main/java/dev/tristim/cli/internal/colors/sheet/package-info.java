/** A table of text, and what its headers and cells mean. */
@NullMarked
package dev.tristim.cli.internal.colors.sheet;

import org.jspecify.annotations.NullMarked;
