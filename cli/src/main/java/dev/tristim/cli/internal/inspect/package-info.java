/** Gathers what a profile, a LUT or an image holds, and writes it as text or JSON. */
@NullMarked
package dev.tristim.cli.internal.inspect;

import org.jspecify.annotations.NullMarked;
