package dev.tristim.press.chart;

import dev.tristim.engine.ColorSpace;
import dev.tristim.job.JobException;
import org.jspecify.annotations.Nullable;

/**
 * What chart to make. The constructor throws {@link JobException} for values out of range.
 *
 * @param space CMYK or RGB
 * @param patches absent for enough to profile from, in whole pages
 * @param patchSize the side of a patch in millimetres; absent for 10
 * @param inkLimit in percent, for CMYK; absent for 330
 * @param seed decides where each patch stands, and not which patches there are
 */
public record TargetOptions(
    ColorSpace space,
    @Nullable Integer patches,
    PageSize page,
    @Nullable Double patchSize,
    @Nullable Double inkLimit,
    long seed) {
  public TargetOptions {
    boolean inks = space.equals(ColorSpace.CMYK);
    require(inks || space.equals(ColorSpace.RGB), "a chart is CMYK or RGB");
    require(
        patches == null || (patches >= 50 && patches <= 5000),
        "the number of patches must be from 50 to 5000");
    require(
        patchSize == null || (patchSize >= 5 && patchSize <= 30),
        "the patch size must be from 5 to 30 mm");
    require(inks || inkLimit == null, "an RGB chart has no ink limit");
    require(
        inkLimit == null || (inkLimit >= 150 && inkLimit <= 400),
        "the ink limit must be from 150 to 400 %");
  }

  double side() {
    return patchSize == null ? 10 : patchSize;
  }

  /** The usual limit lies past that of most profiles, so that their darkest inks are measured. */
  double totalInk() {
    return inkLimit == null ? 330 : inkLimit;
  }

  private static void require(boolean sound, String message) {
    if (!sound) {
      throw new JobException(message);
    }
  }
}
