/** The profiles that need no file, written from their standards' figures. */
@NullMarked
package dev.tristim.engine.internal.builtin;

import org.jspecify.annotations.NullMarked;
