package dev.tristim.engine.internal.icc.write;

import dev.tristim.engine.internal.icc.tag.NumberType;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Table;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Encodes multiProcessElementsType and its elements. */
public final class ElementWriter {
  private ElementWriter() {}

  public static byte[] tag(int inputs, int outputs, List<byte[]> elements) {
    return start("mpet", inputs, outputs).u32(elements.size()).positioned(elements).toBytes();
  }

  /** Writes the twelve bytes that every element starts with. */
  public static BlockWriter start(String type, int inputs, int outputs) {
    return BlockWriter.ofType(type).u16(inputs, outputs);
  }

  public static byte[] matrix(Matrix matrix) {
    return start("matf", matrix.inputs(), matrix.outputs())
        .f32(BlockWriter.coefficientsThenOffsets(matrix))
        .toBytes();
  }

  public static byte[] table(Table table) {
    return start("clut", table.inputs(), table.outputs())
        .gridPoints(table)
        .tableValues(NumberType.FLOAT32, table)
        .toBytes();
  }

  /** Returns a curve set with the same curve on every channel. */
  public static byte[] curves(int channels, byte[] curve) {
    return start("cvst", channels, channels)
        .positioned(Collections.nCopies(channels, curve))
        .toBytes();
  }

  /** Returns a segmented curve, which has one segment more than it has breaks. */
  public static byte[] segmented(double[] breaks, byte[]... segments) {
    BlockWriter out = BlockWriter.ofType("curf").u16(segments.length, 0).f32(breaks);
    Arrays.stream(segments).forEach(out::bytes);
    return out.toBytes();
  }

  public static byte[] formula(int functionType, double... parameters) {
    return BlockWriter.ofType("parf").u16(functionType, 0).f32(parameters).toBytes();
  }

  public static byte[] constant(double value) {
    return formula(0, 1, 0, 0, value);
  }

  /** Returns a sampled segment, whose first point is the end of the segment before it. */
  public static byte[] samples(double... values) {
    return BlockWriter.ofType("samf").u32(values.length).f32(values).toBytes();
  }
}
