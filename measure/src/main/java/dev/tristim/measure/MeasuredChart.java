package dev.tristim.measure;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.SpectralSpace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Printed patches and what was measured of them, in the file's order and with its repeats.
 *
 * @param name what to call the file in messages
 * @param device the space of the values that were printed
 * @param spectra the bands of every patch's spectrum, if the file has spectra
 */
public record MeasuredChart(
    String name, ColorSpace device, List<Patch> patches, @Nullable SpectralSpace spectra) {

  /**
   * One reading.
   *
   * @param id what the file calls it, or else its number from 1
   * @param device from 0 to 1
   * @param lab under D50 and the 1931 observer, against a perfect diffuser and not the paper
   * @param spectrum reflectance, with 1 for a perfect diffuser; empty if the file has none
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  public record Patch(String id, double[] device, double[] lab, double[] spectrum) {}
}
