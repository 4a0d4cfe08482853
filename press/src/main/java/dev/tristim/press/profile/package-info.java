/** Builds an ICC profile from a measured chart. */
@NullMarked
package dev.tristim.press.profile;

import org.jspecify.annotations.NullMarked;
