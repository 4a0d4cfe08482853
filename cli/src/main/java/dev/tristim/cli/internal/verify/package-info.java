/** The reports of a checked print, as text and as a page. */
@NullMarked
package dev.tristim.cli.internal.verify;

import org.jspecify.annotations.NullMarked;
