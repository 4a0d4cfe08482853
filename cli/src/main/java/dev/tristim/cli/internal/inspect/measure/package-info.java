/** Finds what a profile does by sending colours through it. */
@NullMarked
package dev.tristim.cli.internal.inspect.measure;

import org.jspecify.annotations.NullMarked;
