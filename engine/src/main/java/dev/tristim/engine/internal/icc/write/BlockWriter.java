package dev.tristim.engine.internal.icc.write;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.icc.tag.NumberType;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.SpectralRange;
import dev.tristim.engine.internal.stage.Table;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Builds big-endian bytes. */
public final class BlockWriter {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  /** Starts a tag or an element: its type and four reserved bytes. */
  public static BlockWriter ofType(String type) {
    return new BlockWriter().signature(type).u32(0);
  }

  public int size() {
    return out.size();
  }

  public BlockWriter signature(String signature) {
    return bytes(
        String.format(Locale.ROOT, "%-4s", signature).getBytes(StandardCharsets.ISO_8859_1));
  }

  public BlockWriter u8(int... values) {
    Arrays.stream(values).forEach(out::write);
    return this;
  }

  public BlockWriter u16(int... values) {
    Arrays.stream(values).forEach(value -> u8(value >> 8, value));
    return this;
  }

  public BlockWriter u32(int... values) {
    Arrays.stream(values).forEach(value -> u16(value >> 16, value));
    return this;
  }

  public BlockWriter s15Fixed16(double... values) {
    return u32(
        Arrays.stream(values)
            .mapToInt(value -> Math.toIntExact(Math.round(value * 65536)))
            .toArray());
  }

  public BlockWriter f32(double... values) {
    return numbers(NumberType.FLOAT32, values);
  }

  /** Writes numbers; as integers they are clipped to 0..1 and scaled to the full range. */
  public BlockWriter numbers(NumberType type, double... values) {
    for (double value : values) {
      switch (type) {
        case UINT8 -> u8((int) Math.round(Curve.Clip.UNIT.valueAt(value) * 255));
        case UINT16 -> u16((int) Math.round(Curve.Clip.UNIT.valueAt(value) * 65535));
        case FLOAT16 -> u16(Float.floatToFloat16((float) value));
        case FLOAT32 -> u32(Float.floatToIntBits((float) value));
      }
    }
    return this;
  }

  /** Returns a matrix's coefficients row by row, and then its offsets. */
  static double[] coefficientsThenOffsets(Matrix matrix) {
    int count = matrix.inputs() * matrix.outputs();
    return IntStream.range(0, count + matrix.outputs())
        .mapToDouble(
            i ->
                i < count
                    ? matrix.coefficient(i / matrix.inputs(), i % matrix.inputs())
                    : matrix.offset(i - count))
        .toArray();
  }

  /** Writes the sixteen-byte list of a table's grid points. */
  public BlockWriter gridPoints(Table table) {
    return u8(
        IntStream.range(0, 16)
            .map(axis -> axis < table.inputs() ? table.gridPoints(axis) : 0)
            .toArray());
  }

  public BlockWriter range(SpectralRange range) {
    return numbers(NumberType.FLOAT16, range.start(), range.end()).u16(range.bands());
  }

  public BlockWriter tableValues(NumberType type, Table table) {
    float[] values = table.values();
    return numbers(
        type,
        IntStream.range(0, values.length - Table.SLACK).mapToDouble(i -> values[i]).toArray());
  }

  /** Writes an offset and a size for each part, and then the parts. */
  public BlockWriter positioned(List<byte[]> parts) {
    int offset = size() + 8 * parts.size();
    for (byte[] part : parts) {
      u32(offset, part.length);
      offset += padded(part.length);
    }
    parts.forEach(part -> bytes(part).pad());
    return this;
  }

  public BlockWriter bytes(byte[] bytes) {
    out.writeBytes(bytes);
    return this;
  }

  /** Adds zeros up to a multiple of four bytes. */
  public BlockWriter pad() {
    return bytes(new byte[padded(size()) - size()]);
  }

  static int padded(int size) {
    return (size + 3) & ~3;
  }

  public byte[] toBytes() {
    return out.toByteArray();
  }
}
