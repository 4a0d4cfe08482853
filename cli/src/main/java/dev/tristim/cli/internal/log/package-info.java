/** The log on standard error: one line an event, whatever text the event holds. */
@NullMarked
package dev.tristim.cli.internal.log;

import org.jspecify.annotations.NullMarked;
