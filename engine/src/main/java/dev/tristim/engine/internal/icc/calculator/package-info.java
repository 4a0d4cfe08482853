/** Verifies the stack programs of calculator elements, and lowers them to formulas. */
@NullMarked
package dev.tristim.engine.internal.icc.calculator;

import org.jspecify.annotations.NullMarked;
