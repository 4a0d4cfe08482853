/** The entry point of the command line. */
@NullMarked
package dev.tristim.cli;

import org.jspecify.annotations.NullMarked;
