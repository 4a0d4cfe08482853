package dev.tristim.engine.internal.link;

import dev.tristim.engine.TransformType;
import dev.tristim.engine.internal.icc.Conditions;
import dev.tristim.engine.internal.icc.Direction;
import dev.tristim.engine.internal.icc.Lowered;
import dev.tristim.engine.internal.icc.ProfileClass;
import dev.tristim.engine.internal.icc.TagChoice;
import dev.tristim.engine.internal.icc.element.ElementContext;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Supervision;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides for each step its direction and its conditions, and lowers it. */
final class Legs {
  private final LinkStep step;
  private final @Nullable Leg previous;
  private final @Nullable LinkStep next;
  private final Conditions conditions;
  private final Conditions binding;
  private final TagChoice tags;
  private final PcsChoice pcs;
  private final boolean borrows;

  private Legs(List<LinkStep> steps, int index, @Nullable Leg previous, boolean extendedRange) {
    this.previous = previous;
    step = steps.get(index);
    next = index + 1 < steps.size() ? steps.get(index + 1) : null;
    conditions = step.conditions();
    // A late-binding destination is seen as its source is, if that is spectral too (ICC.2 6.3.2).
    Leg lender =
        step.alternate() == null && previous != null && previous.givesSpectra() ? previous : null;
    borrows = lender != null;
    binding = lender != null ? lender.conditions() : conditions;
    tags =
        new TagChoice(
            step.profile(),
            extendedRange,
            new ElementContext(
                step.header().rules() == 5, step.environment(), binding::viewing, step.warnings()),
            this::madeAbsolute);
    pcs =
        new PcsChoice(
            step,
            tags,
            conditions,
            binding,
            previous == null ? null : previous.output(),
            next,
            Linker.receivesAbsolute(steps, index),
            Linker.leavesAbsolute(steps, index));
  }

  static List<Leg> of(List<LinkStep> steps, boolean extendedRange) {
    List<Leg> legs = new ArrayList<>();
    for (LinkStep step : steps) {
      Supervision.checkpoint();
      Leg previous = legs.isEmpty() ? null : legs.getLast();
      legs.add(step.attempt(() -> new Legs(steps, legs.size(), previous, extendedRange).lower()));
    }
    return legs;
  }

  private Leg leg(Direction direction, Lowered lowered) {
    Leg leg = new Leg(step, tags, direction, lowered, conditions, false, null);
    return lowered.lateBinding() && borrows ? leg.under(binding) : leg;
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
    return new Lowered(color.chain().then(scaling), true, color.lateBinding());
  }

  private Leg lower() {
    Direction direction = direction();
    TransformType type = type();
    Chain lut = step.lut();
    if (lut != null) {
      if (!step.isPlain()) {
        step.warnings().add("a LUT file has no use for the options of iccMAX steps");
      }
      return leg(direction, new Lowered(receivesOneChannel() ? onOneChannel(lut) : lut, false));
    }
    Leg leg = leg(direction, pcs.lower(direction, type));
    boolean spectral = leg.lateBinding() || leg.input().isSpectral() || leg.output().isSpectral();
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
    boolean towardsSdr =
        step.header().isHdr() && !next.header().isHdr() && !step.options().skipHdrToSdr();
    if (towardsSdr && leg.output().isColorimetric()) {
      Optional<Chain> toneMap = tags.hdrToSdr(step.intent());
      if (toneMap.isEmpty() && next.isDevice()) {
        step.warnings()
            .add("it is HDR and has no transform to SDR, so the next step may clip its highlights");
      }
      return toneMap.map(leg::toneMapped).orElse(leg);
    }
    if (towardsSdr && leg.output().isSpectral()) {
      // Those tags follow only a colorimetric transform (ICC.2 7.2.13).
      step.warnings().add("it is HDR, but its spectra are used, which have no transform to SDR");
    }
    return pcs.isSeenByNextStep(leg.output()) ? leg.under(next.attempt(next::conditions)) : leg;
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
}
