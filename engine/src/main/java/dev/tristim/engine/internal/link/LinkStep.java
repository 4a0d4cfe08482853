package dev.tristim.engine.internal.link;

import dev.tristim.engine.Intent;
import dev.tristim.engine.internal.icc.Header;
import dev.tristim.engine.internal.icc.TagChoice;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Warnings;
import java.util.function.Supplier;

/**
 * One step of a link that is being compiled.
 *
 * @param place how messages name the step
 * @param profileId the SHA-256 of its file
 */
public record LinkStep(
    String place, String profileId, TagChoice tags, Intent intent, Warnings warnings) {
  Header header() {
    return tags.profile().header();
  }

  boolean isAbsolute() {
    return intent == Intent.ABSOLUTE_COLORIMETRIC;
  }

  /** Returns whether the step is a real device, unlike a link, an abstract profile, Lab or XYZ. */
  boolean isDevice() {
    return !header().profileClass().isOneWay() && !header().dataSpace().isColorimetric();
  }

  /** Runs an action, and names the step in any error. */
  <T> T attempt(Supplier<T> action) {
    return Errors.in(place, action);
  }
}
