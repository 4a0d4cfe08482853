/** Functions of one variable, from which every format's curves are built. */
@NullMarked
package dev.tristim.engine.internal.curve;

import org.jspecify.annotations.NullMarked;
