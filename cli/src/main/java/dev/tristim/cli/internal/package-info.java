/** The commands, and what they share. Not an API. */
@NullMarked
package dev.tristim.cli.internal;

import org.jspecify.annotations.NullMarked;
