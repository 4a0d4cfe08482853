/** The engine's implementation. Nothing under this package is API. */
@NullMarked
package dev.tristim.engine.internal;

import org.jspecify.annotations.NullMarked;
