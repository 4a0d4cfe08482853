package dev.tristim.engine.internal.color;

import dev.tristim.engine.internal.stage.Matrix;

/** The linear Bradford chromatic adaptation (ICC.1 Annex E). */
public final class Bradford {
  private static final Matrix TO_CONES =
      Matrix.ofRows(3, 0.8951, 0.2664, -0.1614, -0.7502, 1.7135, 0.0367, 0.0389, -0.0685, 1.0296);
  private static final Matrix FROM_CONES = TO_CONES.inverse().orElseThrow();

  private Bradford() {}

  /** Returns the matrix that takes colours seen under one white to their match under another. */
  public static Matrix adaptation(Xyz from, Xyz to) {
    return TO_CONES.then(from.through(TO_CONES).scalingTo(to.through(TO_CONES))).then(FROM_CONES);
  }
}
