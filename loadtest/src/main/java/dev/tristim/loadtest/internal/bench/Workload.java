package dev.tristim.loadtest.internal.bench;

import static dev.tristim.engine.Intent.RELATIVE_COLORIMETRIC;
import static dev.tristim.engine.SampleType.FLOAT32;
import static dev.tristim.engine.SampleType.UINT16;
import static dev.tristim.engine.SampleType.UINT8;

import dev.tristim.engine.Intent;
import dev.tristim.engine.SampleType;
import java.util.List;

/**
 * One row of the benchmark.
 *
 * @param profiles the link's files, relative to the corpus
 * @param sampleType of both the input and the output
 */
record Workload(
    String name, List<String> profiles, Intent intent, SampleType sampleType, Input input) {

  /** Where a row's pixels come from. */
  enum Input {
    /** The photograph with grain. */
    PHOTO,
    /** The same, separated from sRGB to SWOP inks. */
    SEPARATED_PHOTO,
    /** Uniform noise in every channel. */
    NOISE
  }

  static final String SRGB = "icc/sRGB_lcms.icc";
  static final String SWOP = "icc/US_Web_Coated_SWOP_CMYK.icc";
  private static final String P3 = "icc/Display_P3_parametric.icc";
  private static final String FOGRA39 = "icc/Coated_FOGRA39_CMYK.icc";

  static final List<Workload> ALL =
      List.of(
          relative("rgb8-rgb8", P3, SRGB, UINT8, Input.PHOTO),
          relative("rgb8-cmyk8", SRGB, FOGRA39, UINT8, Input.PHOTO),
          relative("rgb8-cmyk8-noise", SRGB, FOGRA39, UINT8, Input.NOISE),
          relative("cmyk8-rgb8", SWOP, SRGB, UINT8, Input.SEPARATED_PHOTO),
          relative("cmyk8-cmyk8", SWOP, FOGRA39, UINT8, Input.SEPARATED_PHOTO),
          relative("rgb16-cmyk16", SRGB, FOGRA39, UINT16, Input.PHOTO),
          relative("rgbf-rgbf", P3, SRGB, FLOAT32, Input.PHOTO));

  private static Workload relative(
      String name, String from, String to, SampleType sampleType, Input input) {
    return new Workload(name, List.of(from, to), RELATIVE_COLORIMETRIC, sampleType, input);
  }
}
