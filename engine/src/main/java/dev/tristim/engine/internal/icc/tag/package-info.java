/** Decodes the types of ICC tags, and lowers those that hold transforms to stages. */
@NullMarked
package dev.tristim.engine.internal.icc.tag;

import org.jspecify.annotations.NullMarked;
