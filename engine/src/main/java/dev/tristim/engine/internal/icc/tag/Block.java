package dev.tristim.engine.internal.icc.tag;

import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A bounded, big-endian view of part of a file. Every read is checked against the bytes present,
 * and every count before anything is allocated for it.
 */
public final class Block {
  private static final int MAX_NESTING = 32;

  /** A stored byte becomes a float, so a file of a size that is accepted could fill the heap. */
  private static final int MAX_NUMBERS = 20_000_000;

  private final ByteBuffer file;
  private final int start;
  private final int size;
  private final int depth;
  private final @Nullable Allowance allowance;

  /** Parts of a tag may overlap, so a small tag could otherwise decode to a huge one. */
  private static final class Allowance {
    private final long limit;
    private long used;
    private long numbers;

    Allowance(long limit) {
      this.limit = limit;
    }

    void spend(long bytes) {
      used += bytes;
      Errors.checkLimit(used, limit, "bytes decoded from overlapping parts");
    }

    void spendNumbers(long count) {
      numbers += count;
      Errors.checkLimit(numbers, MAX_NUMBERS, "numbers in one tag");
    }
  }

  public Block(byte[] file) {
    this(ByteBuffer.wrap(file), 0, file.length, 0, null);
  }

  private Block(ByteBuffer file, int start, int size, int depth, @Nullable Allowance allowance) {
    this.file = file;
    this.start = start;
    this.size = size;
    this.depth = depth;
    this.allowance = allowance;
  }

  /** Returns this block for one thread to decode, with a limit on how much it may decode to. */
  public Block metered() {
    return new Block(file, start, size, 0, new Allowance(4L * size + (1 << 20)));
  }

  public int size() {
    return size;
  }

  /** Returns where the block starts in the file, which identifies shared parts. */
  public int start() {
    return start;
  }

  public Block slice(long offset, long length) {
    require(offset, length, "a part");
    Errors.checkLimit(depth + 1L, MAX_NESTING, "levels of nesting");
    spend(Long.BYTES);
    return new Block(file, start + (int) offset, (int) length, depth + 1, allowance);
  }

  /** Returns the rest of the block. */
  public Block from(long offset) {
    return slice(offset, Math.max(0, size - offset));
  }

  /** Returns the part named by the positionNumber, an offset and a size, at this place. */
  public Block positioned(int at) {
    return slice(u32(at), u32(at + 4));
  }

  /** Refuses a stretch that is not all there. */
  public void require(long offset, long length, String what) {
    if (offset < 0 || length < 0 || offset > size || length > size - offset) {
      throw Errors.invalid(
          "truncated: %s needs %d bytes at offset %d, but the data end at %d",
          what, length, offset, size);
    }
  }

  private int at(int offset, int length) {
    require(offset, length, "a field");
    return start + offset;
  }

  private void spend(long bytes) {
    if (allowance != null) {
      allowance.spend(bytes);
    }
  }

  public int u8(int offset) {
    return Byte.toUnsignedInt(file.get(at(offset, 1)));
  }

  public int u16(int offset) {
    return Short.toUnsignedInt(file.getShort(at(offset, 2)));
  }

  public long u32(int offset) {
    return Integer.toUnsignedLong(file.getInt(at(offset, 4)));
  }

  public double s15Fixed16(int offset) {
    return file.getInt(at(offset, 4)) / 65536.0;
  }

  public double[] s15Fixed16s(int offset, int count) {
    require(offset, 4L * count, "a list of numbers");
    return IntStream.range(0, count).mapToDouble(i -> s15Fixed16(offset + 4 * i)).toArray();
  }

  public Xyz xyz(int offset) {
    return Xyz.of(s15Fixed16s(offset, 3));
  }

  /** Returns a float32Number, which is never NaN or infinite. */
  public float f32(int offset) {
    return finite(file.getFloat(at(offset, 4)));
  }

  /** Returns the four characters of a signature, with any padding. */
  public String signature(int offset) {
    byte[] characters = new byte[4];
    file.get(at(offset, 4), characters);
    return new String(characters, StandardCharsets.ISO_8859_1);
  }

  /** Returns the signature of the block's type, which must be one of these. */
  public String expectType(String... types) {
    String type = signature(0);
    if (!Arrays.asList(types).contains(type)) {
      String expected = Arrays.stream(types).map(Text::quote).collect(Collectors.joining(" or "));
      throw Errors.invalid("the type is %s, where %s is needed", Text.quote(type), expected);
    }
    return type;
  }

  public byte[] bytes(long offset, long length) {
    require(offset, length, "the content");
    spend(length);
    byte[] bytes = new byte[(int) length];
    file.get(start + (int) offset, bytes);
    return bytes;
  }

  /** Returns an array of numbers, integers scaled to 0..1. */
  public float[] numbers(int offset, long count, NumberType type) {
    require(offset, count * type.bytes(), "an array of " + count + " values");
    spend(count * type.bytes());
    if (allowance != null) {
      allowance.spendNumbers(count);
    }
    float[] values = new float[(int) count];
    int first = start + offset;
    for (int i = 0; i < values.length; i++) {
      values[i] =
          switch (type) {
            case UINT8 -> Byte.toUnsignedInt(file.get(first + i)) / 255f;
            case UINT16 -> Short.toUnsignedInt(file.getShort(first + 2 * i)) / 65535f;
            case FLOAT16 -> finite(Float.float16ToFloat(file.getShort(first + 2 * i)));
            case FLOAT32 -> finite(file.getFloat(first + 4 * i));
          };
    }
    return values;
  }

  /** Returns an array of float32Numbers. */
  public double[] doubles(int offset, long count) {
    float[] values = numbers(offset, count, NumberType.FLOAT32);
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
  }

  private static float finite(float value) {
    if (!Float.isFinite(value)) {
      throw Errors.invalid("a stored number is %s", value);
    }
    return value;
  }
}
