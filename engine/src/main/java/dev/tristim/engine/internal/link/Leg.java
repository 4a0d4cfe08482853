package dev.tristim.engine.internal.link;

import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.icc.Direction;
import dev.tristim.engine.internal.icc.Lowered;
import dev.tristim.engine.internal.stage.Chain;

/** A step in the direction in which it runs. */
record Leg(LinkStep step, Direction direction, Lowered lowered) {
  Chain chain() {
    return lowered.chain();
  }

  /** Returns the colour that the leg's connection-space white stands for under absolute intent. */
  Xyz mediaWhite() {
    boolean unscaled = lowered.absolute() || step.header().profileClass().isOneWay();
    return unscaled ? Xyz.D50 : step.attempt(step.tags().profile()::mediaWhite);
  }
}
