/**
 * The {@code faults} command: kills, overloads and abandons real servers, and checks the outcome.
 */
@NullMarked
package dev.tristim.loadtest.internal.faults;

import org.jspecify.annotations.NullMarked;
