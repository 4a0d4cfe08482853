package dev.tristim.press.match;

import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Transform;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Set;

/**
 * Finds the ink limit that a profile was made with. No tag states it, but the reverse tables show
 * it.
 */
public final class OwnInkLimit {
  /** The nodes of most reverse tables lie on this grid, and the highest sum is at a node. */
  private static final int STEPS = 32;

  private OwnInkLimit() {}

  /** Returns the limit of a press in whole percent, or zero if it has no reverse table. */
  public static double of(Profile press) {
    return links(press).stream().mapToDouble(link -> of(Transform.compile(link))).max().orElse(0);
  }

  /** Returns the links to measure: one for each reverse table. */
  static List<Link> links(Profile press) {
    Set<Intent> intents = press.describe().reverseIntents();
    return intents.stream()
        .filter(intent -> intent != Intent.ABSOLUTE_COLORIMETRIC || intents.size() == 1)
        .sorted()
        .map(Link.of(Profile.builtIn("lab"), press)::withIntent)
        .toList();
  }

  /** Returns the highest sum among the darker colours, in whole percent and at least one solid. */
  static double of(Transform reverse) {
    int side = STEPS + 1;
    float[] labs = new float[3 * side * side];
    float[] inks = new float[reverse.outputChannels() * side * side];
    double highest = 1;
    for (int l = 0; l <= STEPS / 2; l++) {
      for (int i = 0; i < side * side; i++) {
        int a = i / side;
        labs[3 * i] = 100f * l / STEPS;
        labs[3 * i + 1] = 256f * a / STEPS - 128;
        labs[3 * i + 2] = 256f * (i % side) / STEPS - 128;
      }
      reverse.apply(MemorySegment.ofArray(labs), MemorySegment.ofArray(inks));
      double sum = 0;
      for (int i = 0; i < inks.length; i++) {
        sum = (i % reverse.outputChannels() == 0 ? 0 : sum) + inks[i];
        highest = Math.max(highest, sum);
      }
    }
    return Math.rint(100 * highest);
  }
}
