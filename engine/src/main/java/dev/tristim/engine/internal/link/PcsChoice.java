package dev.tristim.engine.internal.link;

import dev.tristim.engine.Pcs;
import dev.tristim.engine.TransformType;
import dev.tristim.engine.internal.icc.Conditions;
import dev.tristim.engine.internal.icc.Direction;
import dev.tristim.engine.internal.icc.Header;
import dev.tristim.engine.internal.icc.Lowered;
import dev.tristim.engine.internal.icc.ProfileClass;
import dev.tristim.engine.internal.icc.TagChoice;
import dev.tristim.engine.internal.icc.element.ElementContext;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.support.Warnings;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a step's spectral tags where the link can use them, and otherwise its colorimetric ones
 * (ICC.2 K.2.4).
 *
 * @param binding the conditions of its late-binding elements
 * @param arriving what the step before gives, if there is one
 */
record PcsChoice(
    LinkStep step,
    TagChoice tags,
    Conditions conditions,
    Conditions binding,
    @Nullable Space arriving,
    @Nullable LinkStep next,
    boolean receivesAbsolute,
    boolean leavesAbsolute) {

  Lowered lower(Direction direction, TransformType type) {
    boolean spectral = prefersSpectra(direction, type);
    if (!spectral || !mayFallBack(direction, type)) {
      return tags.lower(direction, step.intent(), type, spectral);
    }
    boolean lacksWhite = lacksSpectralWhite(direction, type);
    Optional<Lowered> spectra =
        lacksWhite ? Optional.empty() : tags.lowerSpectral(direction, step.intent(), type);
    if (spectra.isPresent()) {
      return spectra.get();
    }
    step.warnings()
        .add(
            "it has no "
                + (lacksWhite ? "spectral white that serves this intent" : "usable spectral tag")
                + ", so its colorimetric values are used");
    return tags.lower(direction, step.intent(), type, false);
  }

  /**
   * Spectra are seen under the conditions that the caller wants values for, not adapted to them.
   */
  boolean isSeenByNextStep(Space given) {
    return next != null
        && next.alternate() != null
        && next.isColorimetricEncoding()
        && step.alternate() == null
        && given.isSpectral()
        && given.kind() != Space.Kind.EMISSION;
  }

  private boolean prefersSpectra(Direction direction, TransformType type) {
    if (step.options().pcs() != Pcs.AUTOMATIC) {
      return step.options().pcs() == Pcs.SPECTRAL;
    }
    boolean givesMultiplex =
        type == TransformType.MULTIPLEX && !step.header().profileClass().takesMultiplex();
    return !givesMultiplex
        && tags.runs(direction, type, true)
        && (!tags.runs(direction, type, false)
            || (canReceiveSpectra(direction) && canSendSpectra(direction)));
  }

  private boolean mayFallBack(Direction direction, TransformType type) {
    return step.options().pcs() == Pcs.AUTOMATIC
        && tags.runs(direction, type, false)
        && (direction == Direction.REVERSE
            || next == null
            || !takes(next, true)
            || takes(next, false));
  }

  private boolean canReceiveSpectra(Direction direction) {
    return arriving == null
        || (direction == Direction.FORWARD && step.header().profileClass() != ProfileClass.ABSTRACT)
        || SpectralConnection.isPossible(arriving, step.header().spectralSpace());
  }

  private boolean canSendSpectra(Direction direction) {
    if (direction == Direction.REVERSE || next == null) {
      return true;
    }
    Space spectra = step.header().spectralSpace();
    return conditions.canSee()
        || (isSeenByNextStep(spectra) && next.attempt(next::conditions).canSee())
        || (takes(next, true)
            && SpectralConnection.isPossible(spectra, next.header().spectralSpace()));
  }

  /** Returns whether a step has tags, and leave, to receive spectra or else Lab or XYZ. */
  private static boolean takes(LinkStep taker, boolean spectra) {
    Header header = taker.header();
    // Such an abstract profile estimates spectra from colorimetry (7.2.9).
    if (header.profileClass() == ProfileClass.ABSTRACT
        && header.dataSpace().exists()
        && !header.connectionSpace().exists()) {
      return !spectra;
    }
    Direction direction = header.profileClass().isOneWay() ? Direction.FORWARD : Direction.REVERSE;
    return taker.options().pcs() != (spectra ? Pcs.COLORIMETRIC : Pcs.SPECTRAL)
        && new TagChoice(taker.profile(), false, new Warnings())
            .runs(direction, taker.options().transformType(), spectra);
  }

  /** Returns whether the spectra would need a white that the profile does not have (A.1.8). */
  private boolean lacksSpectralWhite(Direction direction, TransformType type) {
    // Bi-spectral values never have one, and are used as stored to keep their fluorescence.
    if (step.header().spectralSpace().kind() == Space.Kind.BISPECTRAL
        || step.header().profileClass() == ProfileClass.LINK
        || MediaWhite.scalesSpectra(step, conditions, false)) {
      return false;
    }
    // A trial, so that a tag that ends up unused leaves no warnings.
    ElementContext trial = new ElementContext(true, Map.of(), binding::viewing, new Warnings());
    return new TagChoice(step.profile(), false, trial)
        .lowerSpectral(direction, step.intent(), type)
        .filter(stored -> needsMissingWhite(direction, stored))
        .isPresent();
  }

  private boolean needsMissingWhite(Direction direction, Lowered stored) {
    boolean absolute = stored.absolute();
    boolean receives =
        (arriving != null || step.header().profileClass() == ProfileClass.ABSTRACT)
            && stored.chain().input().withoutLeading().isSpectral();
    return (receives
            && receivesAbsolute != absolute
            && !MediaWhite.scalesSpectra(step, conditions, absolute))
        || (direction == Direction.FORWARD
            && leavesAbsolute != absolute
            && !MediaWhite.scalesSpectra(step, conditions, leavesAbsolute));
  }
}
