package dev.tristim.engine.internal.icc.tag;

import java.util.stream.IntStream;

/** Reads the array types that hold colour values: integers stand for 0..1. */
public final class NumberArrays {
  private NumberArrays() {}

  /** Returns the encoding that an array type's signature at this place names. */
  public static NumberType type(Block block, int offset) {
    return switch (block.from(offset).expectType("fl32", "fl16", "ui16", "ui08")) {
      case "fl32" -> NumberType.FLOAT32;
      case "fl16" -> NumberType.FLOAT16;
      case "ui16" -> NumberType.UINT16;
      default -> NumberType.UINT8;
    };
  }

  public static double[] read(Block tag) {
    NumberType type = type(tag, 0);
    float[] values = tag.numbers(8, (tag.size() - 8) / type.bytes(), type);
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
  }
}
