/** Decodes tags of every type into a tree of bounded size, for people and programs to read. */
@NullMarked
package dev.tristim.engine.internal.icc.describe;

import org.jspecify.annotations.NullMarked;
