/** Starts servers and clients as processes on loopback, and measures them from outside. */
@NullMarked
package dev.tristim.loadtest.internal.process;

import org.jspecify.annotations.NullMarked;
