/** The calls that make a chart, build a profile from its measurements, and check a print. */
@NullMarked
package dev.tristim.server.internal.core.press;

import org.jspecify.annotations.NullMarked;
