/** Ink rules. Each one wraps a chain that ends in inks in formulas and small solved tables. */
@NullMarked
package dev.tristim.engine.internal.ink;

import org.jspecify.annotations.NullMarked;
