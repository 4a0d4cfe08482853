package dev.tristim.engine;

import java.lang.foreign.MemorySegment;
import java.util.List;

/** A link compiled for two pixel formats. Any number of threads may use one at once. */
public final class Transform {
  private Transform() {}

  /**
   * @throws ColorException if a needed tag is broken, the steps do not connect, or a format is
   *     unsound
   */
  public static Transform compile(Link link, PixelFormat input, PixelFormat output) {
    throw new UnsupportedOperationException();
  }

  public int inputChannels() {
    throw new UnsupportedOperationException();
  }

  public int outputChannels() {
    throw new UnsupportedOperationException();
  }

  /** Such as "RGB", "CMYK", "GRAY", "Lab", "XYZ" or "7CLR". */
  public String inputSpace() {
    throw new UnsupportedOperationException();
  }

  public String outputSpace() {
    throw new UnsupportedOperationException();
  }

  public int inputBytesPerPixel() {
    throw new UnsupportedOperationException();
  }

  public int outputBytesPerPixel() {
    throw new UnsupportedOperationException();
  }

  public List<String> warnings() {
    throw new UnsupportedOperationException();
  }

  public List<String> stages() {
    throw new UnsupportedOperationException();
  }

  /** The largest difference from the reference on a fixed sample, as a fraction of full scale. */
  public double measureError() {
    throw new UnsupportedOperationException();
  }

  /** About how much heap this object holds. It does not hold its profiles. */
  public long retainedBytes() {
    throw new UnsupportedOperationException();
  }

  /**
   * @throws ColorException if that many bytes are not whole input pixels
   */
  public long pixelCount(long inputBytes) {
    throw new UnsupportedOperationException();
  }

  public byte[] apply(byte[] input) {
    throw new UnsupportedOperationException();
  }

  /** Converts a whole batch. Either segment may be heap, native or (the input) read-only. */
  public void apply(MemorySegment input, MemorySegment output) {
    throw new UnsupportedOperationException();
  }

  /** Converts part of a batch; both segments still span the whole batch, so planar formats work. */
  public void apply(MemorySegment input, MemorySegment output, long firstPixel, long pixels) {
    throw new UnsupportedOperationException();
  }
}
