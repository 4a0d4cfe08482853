package dev.tristim.engine.internal.named;

import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import dev.tristim.engine.internal.support.Warnings;
import java.util.Arrays;
import java.util.List;

/** A colour's values at rising tints, with straight lines between them (ICC.2 D.3). */
public final class TintRamp {
  private final double[] tints;
  private final List<double[]> values;
  private final boolean estimated;

  /**
   * Takes over the arrays.
   *
   * @param estimated whether all but the solid are our own estimate
   */
  public TintRamp(double[] tints, List<double[]> values, boolean estimated) {
    this.tints = tints;
    this.values = values;
    this.estimated = estimated;
  }

  double[] at(double tint, Warnings warnings) {
    int last = tints.length - 1;
    if (tint >= tints[last]) {
      if (tint > tints[last] && tint < 1) {
        warnings.add("a tint above a colour's highest stored tint gives that highest tint");
      }
      return values.get(last).clone();
    }
    if (tint < tints[0]) {
      throw Errors.invalid(
          "the profile has no values for a tint of zero, so none below %s", Text.number(tints[0]));
    }
    if (estimated) {
      warnings.add("the profile holds only solids; tints are interpolated between white and solid");
    }
    int found = Arrays.binarySearch(tints, tint);
    int below = found >= 0 ? found : -found - 2;
    double share = (tint - tints[below]) / (tints[below + 1] - tints[below]);
    double[] from = values.get(below);
    double[] to = values.get(below + 1);
    double[] mixed = new double[from.length];
    Arrays.setAll(mixed, i -> from[i] + share * (to[i] - from[i]));
    return mixed;
  }

  long retainedBytes() {
    return 96 + tints.length * (32 + 8L * values.getFirst().length);
  }
}
