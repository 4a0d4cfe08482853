/**
 * Judges a measured print against a profile or reference data. Start at {@link
 * dev.tristim.press.verify.Verifier}.
 */
@NullMarked
package dev.tristim.press.verify;

import org.jspecify.annotations.NullMarked;
