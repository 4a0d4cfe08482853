/** Draws an inspection as one HTML page. */
@NullMarked
package dev.tristim.cli.internal.inspect.page;

import org.jspecify.annotations.NullMarked;
