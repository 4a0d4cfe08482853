/** Reads and writes JPEG. */
@NullMarked
package dev.tristim.cli.internal.image.jpeg;

import org.jspecify.annotations.NullMarked;
