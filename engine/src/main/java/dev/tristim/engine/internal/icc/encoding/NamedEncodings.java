package dev.tristim.engine.internal.icc.encoding;

import dev.tristim.engine.internal.color.Primaries;
import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.icc.write.ElementWriter;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The encodings that a profile may give by name alone, each as its standard defines it. */
final class NamedEncodings {
  private static final Matrix BT_601_LUMA = lumaChroma(0.299, 0.114);
  private static final Matrix BT_709_LUMA = lumaChroma(0.2126, 0.0722);
  private static final Matrix BT_2020_LUMA = lumaChroma(0.2627, 0.0593);

  private static final Block SRGB_CURVE = oddCurve(0.0031308, 12.92, 1 / 2.4, 0.055);
  private static final Block VIDEO_CURVE = oddCurve(0.01805397, 4.5, 0.45, 0.0992968);

  private static final Map<String, Encoding> ALL = all();

  private NamedEncodings() {}

  private static Map<String, Encoding> all() {
    Map<String, Encoding> all = new LinkedHashMap<>();
    // IEC 61966-2-1. Its Amendment 1 adds sYCC, and bg-sRGB with black at 384 and white at 894.
    Encoding srgb = plain(Primaries.REC_709, SRGB_CURVE, BT_601_LUMA, 80);
    all.put("sRGB", srgb);
    all.put("sYCC", srgb);
    all.put(
        "bg-sRGB",
        new Encoding(
            Primaries.REC_709,
            SRGB_CURVE,
            null,
            0,
            Encoding.UNIT,
            new Curve.Linear(1023.0 / 510, -384.0 / 510),
            80,
            null));
    all.put("Adobe RGB (1998)", plain(Primaries.ADOBE, oddCurve(0, 0, 256.0 / 563, 0), null, 160));
    all.put("ROMM RGB", plain(Primaries.ROMM, oddCurve(1.0 / 512, 16, 1 / 1.8, 0), null, 142));
    all.put("Display P3", plain(Primaries.P3, SRGB_CURVE, null, 80));
    all.put("BT.709", plain(Primaries.REC_709, VIDEO_CURVE, BT_709_LUMA, 100));
    all.put("BT.2020", plain(Primaries.REC_2020, VIDEO_CURVE, BT_2020_LUMA, 100));
    return all;
  }

  /** Finds an encoding, whatever the case and punctuation of its name. */
  static Encoding named(String name) {
    return ALL.entrySet().stream()
        .filter(entry -> isSame(entry.getKey(), name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElseThrow(
            () ->
                Errors.invalid(
                    "the colour encoding %s is unknown; the known names are %s",
                    Text.quote(name), String.join(", ", ALL.keySet())));
  }

  static boolean isSame(String name, String other) {
    return name.replaceAll("[-\\s_.()]", "").equalsIgnoreCase(other.replaceAll("[-\\s_.()]", ""));
  }

  private static Encoding plain(
      Primaries primaries, Block transfer, @Nullable Matrix lumaChroma, double luminance) {
    return new Encoding(
        primaries,
        transfer,
        lumaChroma,
        128.0 / 255,
        Encoding.UNIT,
        Curve.Linear.IDENTITY,
        luminance,
        null);
  }

  /** Returns a line up to the knee and then a power, mirrored for negative light. */
  private static Block oddCurve(double knee, double slope, double exponent, double offset) {
    return new Block(
        ElementWriter.segmented(
            new double[] {-knee, knee},
            ElementWriter.formula(3, exponent, -1 - offset, -1, 0, offset),
            ElementWriter.formula(0, 1, slope, 0, 0),
            ElementWriter.formula(3, exponent, 1 + offset, 1, 0, -offset)));
  }

  /** Takes the shares of red and blue in luma. Each chroma spans -0.5 to 0.5. */
  private static Matrix lumaChroma(double red, double blue) {
    double green = 1 - red - blue;
    return Matrix.ofRows(3, red, green, blue, -red, -green, 1 - blue, 1 - red, -green, -blue)
        .then(Matrix.diagonal(1, 0.5 / (1 - blue), 0.5 / (1 - red)));
  }
}
