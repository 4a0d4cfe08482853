/** The {@code bench} command: times the engine beside Little CMS, and measures both errors. */
@NullMarked
package dev.tristim.loadtest.internal.bench;

import org.jspecify.annotations.NullMarked;
