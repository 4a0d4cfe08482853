/** Makes jobs whose right answers are known, sends them at a pace, and counts how they end. */
@NullMarked
package dev.tristim.loadtest.internal.traffic;

import org.jspecify.annotations.NullMarked;
