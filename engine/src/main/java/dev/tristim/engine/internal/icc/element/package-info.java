/** Lowers multiProcessElementsType and its elements to stages. */
@NullMarked
package dev.tristim.engine.internal.icc.element;

import org.jspecify.annotations.NullMarked;
