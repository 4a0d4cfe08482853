/** Spectra, observers and illuminants, and the matrices between them. */
@NullMarked
package dev.tristim.engine.internal.spectral;

import org.jspecify.annotations.NullMarked;
