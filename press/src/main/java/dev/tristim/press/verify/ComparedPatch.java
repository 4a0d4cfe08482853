package dev.tristim.press.verify;

import dev.tristim.engine.ColorDifference;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What was measured of a patch, beside what it should be.
 *
 * @param device from 0 to 1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record ComparedPatch(String id, double[] device, double[] measured, double[] reference) {
  public double de2000() {
    return ColorDifference.ciede2000(reference, measured);
  }

  /** Returns the size of the CIELAB hue difference (CIE 15, 8.2.1.3). */
  double hueDifference() {
    double chroma = Math.hypot(measured[1], measured[2]) - Math.hypot(reference[1], reference[2]);
    return Math.sqrt(Math.max(0, cast() * cast() - chroma * chroma));
  }

  /** Returns the difference in a* and b* alone. */
  double cast() {
    return Math.hypot(measured[1] - reference[1], measured[2] - reference[2]);
  }

  /** Returns one patch for the readings of the same device values, under the ID of the first. */
  static ComparedPatch mean(List<ComparedPatch> repeats) {
    ComparedPatch first = repeats.getFirst();
    return new ComparedPatch(
        first.id,
        first.device,
        meanLab(repeats.stream().map(ComparedPatch::measured).toList()),
        meanLab(repeats.stream().map(ComparedPatch::reference).toList()));
  }

  static double[] meanLab(List<double[]> colors) {
    return IntStream.range(0, 3)
        .mapToDouble(axis -> colors.stream().mapToDouble(lab -> lab[axis]).average().orElseThrow())
        .toArray();
  }
}
