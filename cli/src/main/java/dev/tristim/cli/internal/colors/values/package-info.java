/** Takes a sheet's numbers to the units of the API. */
@NullMarked
package dev.tristim.cli.internal.colors.values;

import org.jspecify.annotations.NullMarked;
