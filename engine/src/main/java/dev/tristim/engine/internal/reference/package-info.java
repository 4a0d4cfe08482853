/** Runs stages as written, one pixel at a time in double precision: the oracle for every kernel. */
@NullMarked
package dev.tristim.engine.internal.reference;

import org.jspecify.annotations.NullMarked;
