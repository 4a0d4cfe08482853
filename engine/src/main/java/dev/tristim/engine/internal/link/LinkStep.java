package dev.tristim.engine.internal.link;

import dev.tristim.engine.Intent;
import dev.tristim.engine.Pcs;
import dev.tristim.engine.Step;
import dev.tristim.engine.TransformType;
import dev.tristim.engine.internal.icc.Conditions;
import dev.tristim.engine.internal.icc.Header;
import dev.tristim.engine.internal.icc.IccProfile;
import dev.tristim.engine.internal.icc.ProfileClass;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Warnings;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One step of a link that is being compiled.
 *
 * @param place how messages name the step
 * @param options the step as the caller gave it
 * @param profile the profile whose tags it runs
 * @param lut the transform of a LUT file, for which the profile only stands in
 * @param alternate the profile whose connection conditions replace its own
 * @param environment by signatures of four characters
 */
public record LinkStep(
    String place,
    Step options,
    IccProfile profile,
    @Nullable Chain lut,
    @Nullable IccProfile alternate,
    Intent intent,
    Environment environment,
    Warnings warnings) {
  public LinkStep withOptions(Step options) {
    return new LinkStep(place, options, profile, lut, alternate, intent, environment, warnings);
  }

  public LinkStep withIntent(Intent intent) {
    return new LinkStep(place, options, profile, lut, alternate, intent, environment, warnings);
  }

  public LinkStep withWarnings(Warnings warnings) {
    return new LinkStep(place, options, profile, lut, alternate, intent, environment, warnings);
  }

  Header header() {
    return profile.header();
  }

  /** Returns the conditions that the caller gave, or else the profile's. */
  Conditions conditions() {
    return Conditions.of(alternate == null ? profile : alternate);
  }

  /** Returns those of the values that it receives, which an abstract profile may state apart. */
  Conditions sourceConditions() {
    return alternate == null ? conditions().atSource() : conditions();
  }

  public boolean isAbsolute() {
    return intent == Intent.ABSOLUTE_COLORIMETRIC;
  }

  /**
   * Returns whether the step has no option that could make it differ from another of its profile.
   */
  boolean isPlain() {
    return alternate == null
        && environment.isEmpty()
        && options.pcs() == Pcs.AUTOMATIC
        && options.transformType() == TransformType.DEFAULT
        && !options.useEmbeddedProfile();
  }

  /** Returns whether the step is a real device, unlike a link, a list of names, Lab or spectra. */
  boolean isDevice() {
    return !header().profileClass().isOneWay()
        && header().profileClass() != ProfileClass.NAMED
        && !header().dataSpace().isColorimetric()
        && !isSpectralEncoding();
  }

  /** Returns whether the step's data are themselves spectra. */
  boolean isSpectralEncoding() {
    return header().profileClass() == ProfileClass.COLOR_SPACE
        && header().spectralSpace().channels() == header().dataSpace().channels();
  }

  /** Returns whether the step only says in what form the caller wants Lab or XYZ. */
  boolean isColorimetricEncoding() {
    return header().rules() < 5
        && header().profileClass() == ProfileClass.COLOR_SPACE
        && header().dataSpace().isColorimetric();
  }

  /** Runs an action, and names the step in any error. */
  <T> T attempt(Supplier<T> action) {
    return Errors.in(place, action);
  }
}
