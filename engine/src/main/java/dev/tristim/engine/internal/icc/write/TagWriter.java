package dev.tristim.engine.internal.icc.write;

import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.icc.tag.NumberType;
import dev.tristim.engine.internal.stage.Matrix;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Encodes the tag types that hold text, numbers and single curves. */
public final class TagWriter {
  private TagWriter() {}

  /** Returns a multiLocalizedUnicodeType in US English. */
  public static byte[] text(String text) {
    byte[] utf16 = text.getBytes(StandardCharsets.UTF_16BE);
    return BlockWriter.ofType("mluc")
        .u32(1, 12)
        .signature("enUS")
        .u32(utf16.length, 28)
        .bytes(utf16)
        .toBytes();
  }

  public static byte[] xyz(Xyz xyz) {
    return BlockWriter.ofType("XYZ ").s15Fixed16(xyz.toArray()).toBytes();
  }

  /** Returns the nine coefficients of a matrix as an s15Fixed16ArrayType. */
  public static byte[] matrix(Matrix matrix) {
    return BlockWriter.ofType("sf32")
        .s15Fixed16(Arrays.copyOf(BlockWriter.coefficientsThenOffsets(matrix), 9))
        .toBytes();
  }

  /** Returns a cicpType for full-range RGB, from the code points of ITU-T H.273. */
  public static byte[] cicp(int primaries, int transfer) {
    return BlockWriter.ofType("cicp").u8(primaries, transfer, 0, 1).toBytes();
  }

  public static byte[] parametricCurve(int functionType, double... parameters) {
    return BlockWriter.ofType("para").u16(functionType, 0).s15Fixed16(parameters).toBytes();
  }

  /** Returns a curveType. With no entries it is the identity. */
  public static byte[] sampledCurve(double... entries) {
    return BlockWriter.ofType("curv")
        .u32(entries.length)
        .numbers(NumberType.UINT16, entries)
        .toBytes();
  }

  /** Returns a function's values at evenly spaced points of 0..1. */
  public static double[] sample(int count, DoubleUnaryOperator function) {
    return IntStream.range(0, count)
        .mapToDouble(i -> function.applyAsDouble(i / (count - 1.0)))
        .toArray();
  }
}
