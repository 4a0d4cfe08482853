/** Calls the system's Little CMS, the peer that benchmarks and tests compare the engine with. */
@NullMarked
package dev.tristim.loadtest.internal.lcms;

import org.jspecify.annotations.NullMarked;
