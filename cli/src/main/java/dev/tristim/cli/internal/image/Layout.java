package dev.tristim.cli.internal.image;

import java.nio.ByteBuffer;

/**
 * How pixels lie in a strip, whatever the file does: interleaved and big-endian, with the colour
 * channels first, then alpha, then the extra channels. Integer Lab has the ICC v4 encoding, and
 * float Lab is L* 0..100 with signed a* and b*.
 *
 * @param depth 8 or 16 for integers, or 32 for floats
 * @param extraChannels channels that are neither colour nor alpha, such as spot plates
 */
public record Layout(Space space, int depth, Transparency transparency, int extraChannels) {
  public static final int FLOAT_DEPTH = 32;

  /** Returns a layout with colour channels only. */
  public static Layout opaque(Space space, int depth) {
    return new Layout(space, depth, Transparency.NONE, 0);
  }

  public boolean hasAlpha() {
    return transparency != Transparency.NONE;
  }

  public int channels() {
    return space.channels() + (hasAlpha() ? 1 : 0) + extraChannels;
  }

  public int bytesPerPixel() {
    return channels() * depth / 8;
  }

  public boolean isFloat() {
    return depth == FLOAT_DEPTH;
  }

  /** Returns the value of opaque alpha, of solid ink and of white light. */
  public int fullScale() {
    return isFloat() ? 1 : (1 << depth) - 1;
  }

  /** Reads the next sample of a strip. A float is given as its bits. */
  public int get(ByteBuffer strip) {
    return switch (depth) {
      case 8 -> Byte.toUnsignedInt(strip.get());
      case 16 -> Short.toUnsignedInt(strip.getShort());
      default -> strip.getInt();
    };
  }

  /** Writes the next sample of a strip. A float is given as its bits. */
  public void put(ByteBuffer strip, int sample) {
    switch (depth) {
      case 8 -> strip.put((byte) sample);
      case 16 -> strip.putShort((short) sample);
      default -> strip.putInt(sample);
    }
  }

  /** Returns the number that a sample stands for. */
  public double value(int sample) {
    return isFloat() ? Float.intBitsToFloat(sample) : sample;
  }

  /** Returns the sample nearest to a number. */
  public int sample(double value) {
    return isFloat()
        ? Float.floatToRawIntBits((float) value)
        : Math.clamp(Math.round(value), 0, fullScale());
  }

  /** Rescales an integer sample from a depth no greater than this layout's. Floats need none. */
  public int widen(int sample, int bits) {
    int max = (1 << bits) - 1;
    return bits == depth || isFloat()
        ? sample
        : (int) (((long) sample * fullScale() + max / 2) / max);
  }
}
