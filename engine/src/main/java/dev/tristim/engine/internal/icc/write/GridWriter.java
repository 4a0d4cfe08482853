package dev.tristim.engine.internal.icc.write;

import dev.tristim.engine.internal.icc.tag.NumberType;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Table;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Encodes a table whose nodes lie at stated places. It becomes a lut16Type, which every version of
 * ICC has, and whose input curves lead from each node straight to the next.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record GridWriter(double[][] axes, double[] values) {
  /** With one more than a multiple of 257 entries, L* 100 falls on one of them. */
  private static final int LAB_CURVE_ENTRIES = 8 * 257 + 1;

  private static final int DEVICE_CURVE_ENTRIES = 256;

  /** These divide 65,535, so that the curve is exactly straight. */
  private static final int OUTPUT_CURVE_ENTRIES = 5 * 257 + 1;

  /** Returns a tag from device values to Lab. */
  public byte[] toLab() {
    return lut16(
        curves(DEVICE_CURVE_ENTRIES, (_, code) -> code),
        (channel, value) -> channel == 0 ? value * 652.8 / 65535 : (value + 128) * 256 / 65535,
        0,
        1);
  }

  /** Returns a tag from Lab to device values, of which white is 0 or 1. */
  public byte[] fromLab(int white) {
    double[] outputCurve = TagWriter.sample(OUTPUT_CURVE_ENTRIES, value -> value);
    // No code of the input curves is exactly white, and its rounding must not print.
    outputCurve[white == 0 ? 1 : OUTPUT_CURVE_ENTRIES - 2] = white;
    return lut16(labCurves(), (_, value) -> value, outputCurve);
  }

  /** Returns a gamut tag, which is zero wherever the interpolated value is not positive. */
  public byte[] gamut() {
    return lut16(labCurves(), (_, value) -> (value + 1) / 2, 0, 0, 1);
  }

  /** Returns a float tag to spectra as shares of a white. Their cube roots are interpolated. */
  public byte[] toSpectra(double[] white) {
    Table roots = table((band, value) -> StrictMath.cbrt(Math.max(value, 0) / white[band]));
    byte[] cube =
        ElementWriter.segmented(
            new double[] {0}, ElementWriter.constant(0), ElementWriter.formula(0, 3, 1, 0, 0));
    return ElementWriter.tag(
        axes.length,
        white.length,
        List.of(ElementWriter.table(roots), ElementWriter.curves(white.length, cube)));
  }

  private interface Coding {
    double of(int channel, double value);
  }

  private List<double[]> labCurves() {
    return curves(
        LAB_CURVE_ENTRIES,
        (channel, code) -> channel == 0 ? code * 65535 / 652.8 : code * 65535 / 256 - 128);
  }

  private List<double[]> curves(int entries, Coding meaning) {
    return IntStream.range(0, axes.length)
        .mapToObj(
            channel ->
                TagWriter.sample(entries, code -> place(axes[channel], meaning.of(channel, code))))
        .toList();
  }

  private static double place(double[] axis, double value) {
    int found = Arrays.binarySearch(axis, value);
    int cell = Math.clamp(found < 0 ? -found - 2 : found, 0, axis.length - 2);
    return (cell + (value - axis[cell]) / (axis[cell + 1] - axis[cell])) / (axis.length - 1);
  }

  private byte[] lut16(List<double[]> inputCurves, Coding coding, double... outputCurve) {
    return LutWriter.legacy(
        NumberType.UINT16, Matrix.diagonal(1, 1, 1), inputCurves, table(coding), outputCurve);
  }

  private Table table(Coding coding) {
    int[] points = Arrays.stream(axes).mapToInt(axis -> axis.length).toArray();
    int outputs = values.length / Math.powExact(points[0], points.length);
    float[] coded = new float[values.length];
    for (int i = 0; i < coded.length; i++) {
      coded[i] = (float) coding.of(i % outputs, values[i]);
    }
    return new Table(points, outputs, coded, Table.Interpolation.MULTILINEAR);
  }
}
