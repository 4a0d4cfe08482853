package dev.tristim.engine.internal.link;

import dev.tristim.engine.Pcs;
import dev.tristim.engine.TransformType;
import dev.tristim.engine.internal.icc.Conditions;
import dev.tristim.engine.internal.icc.Direction;
import dev.tristim.engine.internal.icc.IccProfile;
import dev.tristim.engine.internal.icc.Lowered;
import dev.tristim.engine.internal.icc.ProfileClass;
import dev.tristim.engine.internal.icc.TagChoice;
import dev.tristim.engine.internal.icc.element.ElementContext;
import dev.tristim.engine.internal.spectral.Viewing;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Supervision;
import dev.tristim.engine.internal.support.Warnings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides for each step its direction, its connection space and its conditions, and lowers it. */
final class Legs {
  private final LinkStep step;
  private final @Nullable Leg previous;
  private final @Nullable LinkStep next;
  private final Conditions conditions;
  private final Conditions binding;
  private final TagChoice tags;
  private final boolean leavesAbsolute;
  private boolean lateBinding;

  private Legs(
      LinkStep step,
      @Nullable Leg previous,
      @Nullable LinkStep next,
      boolean leavesAbsolute,
      boolean extendedRange) {
    this.step = step;
    this.previous = previous;
    this.next = next;
    this.leavesAbsolute = leavesAbsolute;
    conditions = Conditions.of(step.alternate() == null ? step.profile() : step.alternate());
    // A late-binding destination is seen as its source is, if that is spectral too (ICC.2 6.3.2).
    binding =
        step.alternate() == null && previous != null && previous.givesSpectra()
            ? previous.conditions()
            : conditions;
    tags =
        new TagChoice(
            step.profile(),
            extendedRange,
            new ElementContext(
                step.header().rules() == 5, step.environment(), this::bind, step.warnings()),
            this::madeAbsolute);
  }

  static List<Leg> of(List<LinkStep> steps, boolean extendedRange) {
    List<Leg> legs = new ArrayList<>();
    for (LinkStep step : steps) {
      Supervision.checkpoint();
      Leg previous = legs.isEmpty() ? null : legs.getLast();
      LinkStep next = legs.size() + 1 < steps.size() ? steps.get(legs.size() + 1) : null;
      boolean absolute = Linker.leavesAbsolute(steps, legs.size());
      legs.add(step.attempt(() -> new Legs(step, previous, next, absolute, extendedRange).lower()));
    }
    return legs;
  }

  private Viewing bind() {
    lateBinding = true;
    return binding.viewing();
  }

  private Leg leg(Direction direction, Lowered lowered) {
    return new Leg(step, tags, direction, lowered, lateBinding ? binding : conditions, lateBinding);
  }

  private Lowered madeAbsolute(Lowered color) {
    if (color.absolute()) {
      return color;
    }
    if (color.chain().output().isSpectral() && !MediaWhite.scalesSpectra(step, conditions, false)) {
      step.warnings()
          .add("its spectra cannot be made absolute, so its monochrome BRDF scales relative ones");
      return color;
    }
    Leg leg = leg(Direction.FORWARD, color);
    Chain scaling = Connection.inOutputSpace(leg, space -> MediaWhite.leaving(leg, space, true));
    return new Lowered(color.chain().then(scaling), true);
  }

  private Leg lower() {
    Direction direction = direction();
    TransformType type = type();
    Chain lut = step.lut();
    if (lut != null) {
      if (!step.isPlain()) {
        step.warnings().add("a LUT file has no use for the options of iccMAX steps");
      }
      return new Leg(
          step,
          tags,
          direction,
          new Lowered(receivesOneChannel() ? onOneChannel(lut) : lut, false),
          conditions,
          false);
    }
    Lowered lowered = tags.lower(direction, step.intent(), type, isSpectral(direction, type));
    Leg leg = leg(direction, lowered);
    boolean spectral = lateBinding || leg.input().isSpectral() || leg.output().isSpectral();
    if (step.alternate() != null
        && !spectral
        && !step.isColorimetricEncoding()
        && !conditions.matches(Conditions.of(step.profile()))) {
      step.warnings()
          .add(
              "its transform has no spectra, so other connection conditions only relabel its colours");
    }
    return direction == Direction.FORWARD ? forNextStep(leg) : leg;
  }

  private boolean receivesOneChannel() {
    return previous != null && previous.output().channels() == 1 && previous.output().isDevice();
  }

  /** A LUT runs on one component if it treats three alike and apart (CLF 4.1). */
  private static Chain onOneChannel(Chain lut) {
    List<Stage> stages = new ArrayList<>();
    for (Stage stage : lut.stages()) {
      if (!(stage instanceof Curves curves) || curves.curves().stream().distinct().count() > 1) {
        throw Errors.invalid(
            "it gets one component, but needs three, because it mixes them or treats them differently");
      }
      stages.add(Curves.all(1, curves.curves().getFirst()));
    }
    return new Chain(Space.GRAY, Space.GRAY, stages);
  }

  private Leg forNextStep(Leg leg) {
    if (next == null) {
      return leg;
    }
    IccProfile asked = next.alternate();
    // Spectra are seen under the conditions that the caller wants values for, not adapted to them.
    if (asked != null
        && next.isColorimetricEncoding()
        && step.alternate() == null
        && leg.output().isSpectral()
        && leg.output().kind() != Space.Kind.EMISSION) {
      return leg.under(next.attempt(() -> Conditions.of(asked)));
    }
    if (step.header().isHdr()
        && !next.header().isHdr()
        && leg.output().isColorimetric()
        && !step.options().skipHdrToSdr()) {
      Optional<Chain> toneMap = tags.hdrToSdr(step.intent());
      if (toneMap.isEmpty() && next.isDevice()) {
        step.warnings()
            .add("it is HDR and has no transform to SDR, so the next step may clip its highlights");
      }
      return toneMap.map(leg::followedBy).orElse(leg);
    }
    return leg;
  }

  private Direction direction() {
    if (previous == null || step.header().profileClass().isOneWay()) {
      return Direction.FORWARD;
    }
    Space arriving = previous.output();
    // The Lab or XYZ that an iccMAX profile encodes is data for another profile of that space.
    boolean data =
        previous.direction() == Direction.REVERSE
            && previous.step().header().rules() == 5
            && step.header().rules() == 5
            && arriving.equals(step.header().dataSpace());
    return !data && (arriving.isColorimetric() || arriving.isSpectral())
        ? Direction.REVERSE
        : Direction.FORWARD;
  }

  /** An input profile gives its multiplex channels to a step that can take nothing else. */
  private TransformType type() {
    TransformType asked = step.options().transformType();
    boolean implied =
        next != null
            && next.header().profileClass().takesMultiplex()
            && step.header().profileClass() == ProfileClass.INPUT
            && step.header().multiplexSpace().exists();
    return asked == TransformType.DEFAULT && implied ? TransformType.MULTIPLEX : asked;
  }

  private boolean isSpectral(Direction direction, TransformType type) {
    if (step.options().pcs() != Pcs.AUTOMATIC) {
      return step.options().pcs() == Pcs.SPECTRAL;
    }
    boolean hasSpectral = tags.runs(direction, type, true);
    if (!hasSpectral || !tags.runs(direction, type, false)) {
      return hasSpectral;
    }
    if (!connectsBySpectra(direction)) {
      return false;
    }
    if (nextTakesColorimetry(direction) && lacksSpectralWhite(direction, type)) {
      step.warnings()
          .add(
              "it has no spectral white that serves this intent, so its colorimetric values are used");
      return false;
    }
    return true;
  }

  private boolean nextTakesColorimetry(Direction direction) {
    return direction == Direction.REVERSE
        || next == null
        || !next.header().spectralSpace().exists()
        || (next.options().pcs() != Pcs.SPECTRAL && next.header().connectionSpace().exists());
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
    Lowered stored =
        new TagChoice(step.profile(), false, trial).lower(direction, step.intent(), type, true);
    boolean absolute = stored.absolute();
    boolean receives = previous != null && stored.chain().input().withoutLeading().isSpectral();
    return (receives
            && step.isAbsolute() != absolute
            && !MediaWhite.scalesSpectra(step, conditions, absolute))
        || (direction == Direction.FORWARD
            && leavesAbsolute != absolute
            && !MediaWhite.scalesSpectra(step, conditions, leavesAbsolute));
  }

  private boolean connectsBySpectra(Direction direction) {
    if (previous != null
        && (direction == Direction.REVERSE
            || step.header().profileClass() == ProfileClass.ABSTRACT)) {
      return SpectralConnection.isPossible(previous.output(), step.header().spectralSpace());
    }
    return next == null || conditions.canSee() || next.header().spectralSpace().exists();
  }
}
