package dev.tristim.press.profile;

import dev.tristim.engine.SpectralSpace;
import dev.tristim.measure.MeasuredChart;

/** Keeps a spectral table to a size that servers take. */
final class Bands {
  private static final int FINEST_STEP = 5;
  private static final int SHORTEST = 360;
  private static final int LONGEST = 780;

  private Bands() {}

  /**
   * Returns the chart with its spectra at 5 nm in the visible range, if they have more bands than
   * that.
   */
  static MeasuredChart thinned(MeasuredChart chart) {
    SpectralSpace from = chart.spectra();
    int most = (LONGEST - SHORTEST) / FINEST_STEP + 1;
    if (from == null || from.bands() <= most) {
      return chart;
    }
    SpectralSpace to = SpectralSpace.of(from.kind(), SHORTEST, LONGEST, most);
    return new MeasuredChart(
        chart.name(),
        chart.device(),
        chart.patches().stream()
            .map(
                patch ->
                    new MeasuredChart.Patch(
                        patch.id(),
                        patch.device(),
                        patch.lab(),
                        resample(patch.spectrum(), from, most)))
            .toList(),
        to);
  }

  /** Linear, with the ends held (ICC.2 A.1.2). */
  private static double[] resample(double[] spectrum, SpectralSpace from, int bands) {
    double[] resampled = new double[bands];
    for (int band = 0; band < bands; band++) {
      double share =
          (SHORTEST + band * FINEST_STEP - from.startNm()) / (from.endNm() - from.startNm());
      double place = Math.clamp(share, 0, 1) * (spectrum.length - 1);
      int below = Math.min((int) place, spectrum.length - 2);
      resampled[band] = spectrum[below] + (place - below) * (spectrum[below + 1] - spectrum[below]);
    }
    return resampled;
  }
}
