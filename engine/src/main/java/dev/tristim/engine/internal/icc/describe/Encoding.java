package dev.tristim.engine.internal.icc.describe;

import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.support.Text;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The ways in which tags store numbers. Values are given as stored: integers are not scaled. */
enum Encoding {
  UINT8("ui08", 1),
  UINT16("ui16", 2),
  UINT32("ui32", 4),
  UINT64("ui64", 8),
  FLOAT16("fl16", 2),
  FLOAT32("fl32", 4),
  FLOAT64("fl64", 8),
  S15_FIXED16("sf32", 4),
  U16_FIXED16("uf32", 4);

  private final String arrayType;
  private final int bytes;

  Encoding(String arrayType, int bytes) {
    this.arrayType = arrayType;
    this.bytes = bytes;
  }

  static Optional<Encoding> ofArrayType(String type) {
    return Arrays.stream(values()).filter(value -> value.arrayType.equals(type)).findFirst();
  }

  int bytes() {
    return bytes;
  }

  double at(Block data, int offset) {
    return switch (this) {
      case UINT8 -> data.u8(offset);
      case UINT16 -> data.u16(offset);
      case UINT32 -> (double) data.u32(offset);
      case UINT64 -> data.u32(offset) * 0x1p32 + data.u32(offset + 4);
      case FLOAT16 -> Float.float16ToFloat((short) data.u16(offset));
      case FLOAT32 -> Float.intBitsToFloat((int) data.u32(offset));
      case FLOAT64 -> Double.longBitsToDouble(data.u32(offset) << 32 | data.u32(offset + 4));
      case S15_FIXED16 -> data.s15Fixed16(offset);
      case U16_FIXED16 -> data.u32(offset) / 65536.0;
    };
  }

  /** Adds a run of numbers to a node as a field, and returns the offset after it. */
  int show(Node node, String field, Block data, int offset, long count) {
    data.require(offset, count * bytes, "the field " + Text.quote(field));
    node.numbers(field, count, i -> at(data, offset + i * bytes));
    return offset + (int) count * bytes;
  }

  /** Returns the first few of a run of numbers, for a summary. */
  String preview(Block data, int offset, int count) {
    int shown = Math.min(count, 12);
    String start =
        Text.numbers(
            IntStream.range(0, shown).mapToDouble(i -> at(data, offset + i * bytes)).toArray());
    return shown < count ? start + ", ... (" + count + " values)" : start;
  }
}
