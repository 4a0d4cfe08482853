package dev.tristim.cli.internal.image;

import java.nio.ByteBuffer;

/**
 * How pixels lie in a strip, whatever the file does: interleaved and big-endian, with the colour
 * channels first, then alpha, then the extra channels. Lab has the ICC v4 encoding.
 *
 * @param depth 8 or 16
 * @param extraChannels channels that are neither colour nor alpha, such as spot plates
 */
public record Layout(Space space, int depth, Transparency transparency, int extraChannels) {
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

  public int fullScale() {
    return (1 << depth) - 1;
  }

  /** Reads the next sample of a strip. */
  public int get(ByteBuffer strip) {
    return depth == 8 ? Byte.toUnsignedInt(strip.get()) : Short.toUnsignedInt(strip.getShort());
  }

  /** Writes the next sample of a strip. */
  public void put(ByteBuffer strip, int sample) {
    if (depth == 8) {
      strip.put((byte) sample);
    } else {
      strip.putShort((short) sample);
    }
  }

  /** Rescales a sample from a depth no greater than this layout's. */
  public int widen(int sample, int bits) {
    int max = (1 << bits) - 1;
    return bits == depth ? sample : (int) (((long) sample * fullScale() + max / 2) / max);
  }
}
