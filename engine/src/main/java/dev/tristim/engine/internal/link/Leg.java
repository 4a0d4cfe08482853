package dev.tristim.engine.internal.link;

import dev.tristim.engine.internal.icc.Conditions;
import dev.tristim.engine.internal.icc.Direction;
import dev.tristim.engine.internal.icc.Lowered;
import dev.tristim.engine.internal.icc.TagChoice;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Space;

/**
 * A step in the direction in which it runs.
 *
 * @param conditions those of its connection-space values
 * @param lateBinding whether its tag holds spectra, which were bound to those conditions
 */
record Leg(
    LinkStep step,
    TagChoice tags,
    Direction direction,
    Lowered lowered,
    Conditions conditions,
    boolean lateBinding) {
  Chain chain() {
    return lowered.chain();
  }

  /** Returns the space that the leg takes, without any angles before it. */
  Space input() {
    return chain().input().withoutLeading();
  }

  Space output() {
    return chain().output();
  }

  boolean takesGeometry() {
    return chain().input().tail() != null;
  }

  /** Returns whether the colours that the leg gives depend on who looks and under what light. */
  boolean givesSpectra() {
    return output().isSpectral() || (lateBinding && direction == Direction.FORWARD);
  }

  Leg under(Conditions other) {
    return new Leg(step, tags, direction, lowered, other, lateBinding);
  }

  Leg followedBy(Chain more) {
    return new Leg(
        step,
        tags,
        direction,
        new Lowered(chain().then(more), lowered.absolute()),
        conditions,
        lateBinding);
  }
}
