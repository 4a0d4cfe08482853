/** Writes converted colours and their differences. */
@NullMarked
package dev.tristim.cli.internal.colors.report;

import org.jspecify.annotations.NullMarked;
