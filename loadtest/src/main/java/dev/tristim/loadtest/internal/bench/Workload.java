package dev.tristim.loadtest.internal.bench;

import static dev.tristim.engine.Intent.ABSOLUTE_COLORIMETRIC;
import static dev.tristim.engine.Intent.RELATIVE_COLORIMETRIC;
import static dev.tristim.engine.SampleType.FLOAT32;
import static dev.tristim.engine.SampleType.UINT16;
import static dev.tristim.engine.SampleType.UINT8;

import dev.tristim.engine.Intent;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.SampleType;
import java.util.List;

/**
 * A link and the pixels that it is timed on.
 *
 * @param profiles files relative to the corpus, or the names of built-in profiles
 * @param sampleType of both the input and the output
 * @param hasTwin whether Little CMS can run the same link
 * @param target the ratio to Little CMS that is aimed at
 */
record Workload(
    String name,
    List<String> profiles,
    Intent intent,
    SampleType sampleType,
    Input input,
    boolean hasTwin,
    double target) {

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

  /** The row whose Little CMS rate stands in where there is no twin. */
  static final Workload YARDSTICK = icc("rgb8-cmyk8", SRGB, FOGRA39, UINT8, Input.PHOTO, 10);

  static final List<Workload> ALL =
      List.of(
          icc("rgb8-rgb8", P3, SRGB, UINT8, Input.PHOTO, 5),
          YARDSTICK,
          icc("rgb8-cmyk8-noise", SRGB, FOGRA39, UINT8, Input.NOISE, 3.2),
          icc("cmyk8-rgb8", SWOP, SRGB, UINT8, Input.SEPARATED_PHOTO, 5.5),
          icc("cmyk8-cmyk8", SWOP, FOGRA39, UINT8, Input.SEPARATED_PHOTO, 4),
          icc("rgb16-cmyk16", SRGB, FOGRA39, UINT16, Input.PHOTO, 3.5),
          icc("rgbf-rgbf", P3, SRGB, FLOAT32, Input.PHOTO, 45),
          clf("clf-aces", "clf/aces_to_video_with_look.clf", 2.2),
          clf("clf-lut33", "clf/broadcast_profile_lut33.clf", 4.5),
          toLab("spectral36-lab", "iccmax/Spec380_10_730-D50_2deg.icc", 1.5),
          toLab("calculator", "iccmax/ElevenChanKubelkaMunk.icc", 0.25));

  /** Returns the rows that Little CMS can run too, leaving out those that repeat a link. */
  static List<Workload> iccLinks() {
    return ALL.stream().filter(row -> row.hasTwin && row.input != Input.NOISE).toList();
  }

  static Workload named(String name) {
    return ALL.stream().filter(row -> row.name.equals(name)).findFirst().orElseThrow();
  }

  PixelFormat format() {
    return PixelFormat.of(sampleType);
  }

  private static Workload icc(
      String name, String from, String to, SampleType sampleType, Input input, double target) {
    return new Workload(
        name, List.of(from, to), RELATIVE_COLORIMETRIC, sampleType, input, true, target);
  }

  private static Workload clf(String name, String file, double target) {
    return new Workload(
        name, List.of(file), RELATIVE_COLORIMETRIC, FLOAT32, Input.PHOTO, false, target);
  }

  private static Workload toLab(String name, String file, double target) {
    return new Workload(
        name, List.of(file, "lab"), ABSOLUTE_COLORIMETRIC, FLOAT32, Input.NOISE, false, target);
  }
}
