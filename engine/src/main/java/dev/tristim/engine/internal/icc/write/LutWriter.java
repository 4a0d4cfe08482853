package dev.tristim.engine.internal.icc.write;

import dev.tristim.engine.internal.icc.tag.NumberType;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Table;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Encodes the four LUT tag types. Values are in their 0..1 encodings. */
public final class LutWriter {
  /** The parts in the order of their offsets in the tag. */
  private enum Part {
    B_CURVES,
    MATRIX,
    M_CURVES,
    TABLE,
    A_CURVES
  }

  private final String type;
  private final int inputs;
  private final int outputs;
  private final Map<Part, byte[]> parts = new EnumMap<>(Part.class);

  private LutWriter(String type, int inputs, int outputs) {
    this.type = type;
    this.inputs = inputs;
    this.outputs = outputs;
  }

  /** Starts a lutAToBType whose B curves are identities. */
  public static LutWriter aToB(int inputs, int outputs) {
    return new LutWriter("mAB ", inputs, outputs).bCurves(identities(outputs));
  }

  /** Starts a lutBToAType whose B curves are identities. */
  public static LutWriter bToA(int inputs, int outputs) {
    return new LutWriter("mBA ", inputs, outputs).bCurves(identities(inputs));
  }

  /**
   * Returns a lut8Type or a lut16Type.
   *
   * @param table with the same grid points on every axis
   * @param inputCurve for every input: 256 entries for 8 bits
   */
  public static byte[] legacy(
      NumberType type, Matrix matrix, double[] inputCurve, Table table, double[] outputCurve) {
    return legacy(
        type, matrix, Collections.nCopies(table.inputs(), inputCurve), table, outputCurve);
  }

  static byte[] legacy(
      NumberType type,
      Matrix matrix,
      List<double[]> inputCurves,
      Table table,
      double[] outputCurve) {
    BlockWriter out =
        BlockWriter.ofType(type == NumberType.UINT8 ? "mft1" : "mft2")
            .u8(table.inputs(), table.outputs(), table.gridPoints(0), 0)
            .s15Fixed16(Arrays.copyOf(BlockWriter.coefficientsThenOffsets(matrix), 9));
    if (type != NumberType.UINT8) {
      out.u16(inputCurves.getFirst().length, outputCurve.length);
    }
    inputCurves.forEach(curve -> out.numbers(type, curve));
    out.tableValues(type, table);
    IntStream.range(0, table.outputs()).forEach(_ -> out.numbers(type, outputCurve));
    return out.toBytes();
  }

  private static List<byte[]> identities(int count) {
    return Collections.nCopies(count, TagWriter.sampledCurve());
  }

  public LutWriter aCurves(List<byte[]> curves) {
    return curves(Part.A_CURVES, curves);
  }

  public LutWriter mCurves(List<byte[]> curves) {
    return curves(Part.M_CURVES, curves);
  }

  public LutWriter bCurves(List<byte[]> curves) {
    return curves(Part.B_CURVES, curves);
  }

  private LutWriter curves(Part part, List<byte[]> curves) {
    BlockWriter out = new BlockWriter();
    curves.forEach(curve -> out.bytes(curve).pad());
    parts.put(part, out.toBytes());
    return this;
  }

  /** Sets the matrix, and the M curves that must come with it unless they are set. */
  public LutWriter matrix(Matrix matrix) {
    parts.put(
        Part.MATRIX,
        new BlockWriter().s15Fixed16(BlockWriter.coefficientsThenOffsets(matrix)).toBytes());
    return parts.containsKey(Part.M_CURVES) ? this : mCurves(identities(3));
  }

  /** Sets the table, and the A curves that must come with it unless they are set. */
  public LutWriter table(NumberType precision, Table table) {
    parts.put(
        Part.TABLE,
        new BlockWriter()
            .gridPoints(table)
            .u8(precision.bytes(), 0, 0, 0)
            .tableValues(precision, table)
            .pad()
            .toBytes());
    return parts.containsKey(Part.A_CURVES)
        ? this
        : aCurves(identities(type.equals("mAB ") ? inputs : outputs));
  }

  public byte[] toBytes() {
    BlockWriter out = BlockWriter.ofType(type).u8(inputs, outputs, 0, 0);
    int offset = 32;
    for (Part part : Part.values()) {
      byte[] bytes = parts.get(part);
      out.u32(bytes == null ? 0 : offset);
      offset += bytes == null ? 0 : bytes.length;
    }
    parts.values().forEach(out::bytes);
    return out.toBytes();
  }
}
