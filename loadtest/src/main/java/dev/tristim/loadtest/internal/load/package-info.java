/** The {@code load} command. */
@NullMarked
package dev.tristim.loadtest.internal.load;

import org.jspecify.annotations.NullMarked;
