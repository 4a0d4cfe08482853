/** The reflection models of ICC.2 12.2.1, lowered to stages that take angles as channels. */
@NullMarked
package dev.tristim.engine.internal.icc.brdf;

import org.jspecify.annotations.NullMarked;
