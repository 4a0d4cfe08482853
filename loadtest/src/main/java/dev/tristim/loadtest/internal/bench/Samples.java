package dev.tristim.loadtest.internal.bench;

import dev.tristim.engine.SampleType;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;

/**
 * Little-endian samples, as codes if they are integers. They lie in native memory when both sides
 * of the benchmark use them.
 */
public record Samples(SampleType type, MemorySegment bytes) {
  private static final ValueLayout.OfShort SHORT =
      ValueLayout.JAVA_SHORT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
  private static final ValueLayout.OfFloat FLOAT =
      ValueLayout.JAVA_FLOAT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

  private static final int CACHE_LINE = 64;

  /** Returns that many zeros. */
  static Samples blank(SampleType type, long count, Arena arena) {
    return new Samples(type, arena.allocate(count * type.bytes(), CACHE_LINE));
  }

  /** Returns the number of samples. */
  public long count() {
    return bytes.byteSize() / type.bytes();
  }

  /** Returns the value of a device channel that is fully on. */
  public int fullScale() {
    return switch (type) {
      case UINT8 -> 255;
      case UINT16 -> 65535;
      case FLOAT16, FLOAT32 -> 1;
    };
  }

  /** Returns one sample. */
  public double get(long index) {
    return switch (type) {
      case UINT8 -> Byte.toUnsignedInt(bytes.get(ValueLayout.JAVA_BYTE, index));
      case UINT16 -> Short.toUnsignedInt(bytes.getAtIndex(SHORT, index));
      case FLOAT16 -> Float.float16ToFloat(bytes.getAtIndex(SHORT, index));
      case FLOAT32 -> bytes.getAtIndex(FLOAT, index);
    };
  }

  /** Sets one sample to the nearest value that it can hold. A code must be in range. */
  public void set(long index, double value) {
    switch (type) {
      case UINT8 -> bytes.set(ValueLayout.JAVA_BYTE, index, (byte) Math.round(value));
      case UINT16 -> bytes.setAtIndex(SHORT, index, (short) Math.round(value));
      case FLOAT16 -> bytes.setAtIndex(SHORT, index, Float.floatToFloat16((float) value));
      case FLOAT32 -> bytes.setAtIndex(FLOAT, index, (float) value);
    }
  }

  /**
   * Returns the largest difference of any device sample from the reference's. These samples are
   * clipped first, because Little CMS leaves out-of-gamut floats for its caller to clip.
   */
  public double largestErrorFrom(Samples reference) {
    return largestDifference(reference, 0, fullScale());
  }

  /** Returns the largest difference of any sample from the reference's, with no clipping. */
  double largestDifferenceFrom(Samples reference) {
    return largestDifference(reference, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  private double largestDifference(Samples reference, double low, double high) {
    double largest = 0;
    for (long i = 0, count = count(); i < count; i++) {
      largest = Math.max(largest, Math.abs(Math.clamp(get(i), low, high) - reference.get(i)));
    }
    return largest;
  }
}
