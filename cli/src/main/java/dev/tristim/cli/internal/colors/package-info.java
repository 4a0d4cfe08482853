/** Takes a list of colours through a link: read, then sheet, values, the server and report. */
@NullMarked
package dev.tristim.cli.internal.colors;

import org.jspecify.annotations.NullMarked;
