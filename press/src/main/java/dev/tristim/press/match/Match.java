package dev.tristim.press.match;

import dev.tristim.press.match.search.Recipe;
import java.util.OptionalDouble;

/**
 * The best that a press can do for one colour.
 *
 * @param target the colour that was asked for, in the same Lab as the recipe's
 * @param secondDe2000 their difference under the second illuminant, if there is one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Match(
    double[] target, Recipe recipe, boolean printable, OptionalDouble secondDe2000) {
  /** Below this chroma a colour has no hue to speak of. */
  private static final double GRAY = 5;

  private static final double OTHER_HUE_DEGREES = 20;

  /** Returns whether the recipe prints another hue than that of the colour. */
  boolean losesHue() {
    double[] lab = recipe.lab();
    double across = Math.abs(target[1] * lab[2] - target[2] * lab[1]);
    double along = target[1] * lab[1] + target[2] * lab[2];
    return !printable
        && StrictMath.hypot(target[1], target[2]) >= GRAY
        && StrictMath.hypot(lab[1], lab[2]) >= 1
        && Math.toDegrees(StrictMath.atan2(across, along)) > OTHER_HUE_DEGREES;
  }
}
