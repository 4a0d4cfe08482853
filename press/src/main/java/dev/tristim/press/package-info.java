/** What the jobs of a press share. */
@NullMarked
package dev.tristim.press;

import org.jspecify.annotations.NullMarked;
