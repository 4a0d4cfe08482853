package dev.tristim.files.internal.pdf.image;

import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.job.OverBudgetException;

/**
 * The size of an image and of its samples. In a strip they are interleaved, and each has a byte of
 * its own, or two big-endian bytes if it has more than 8 bits.
 */
record Layout(int width, int height, int components, int bits) {
  private static final int STRIP_PIXELS = 1 << 16;

  Layout {
    if (width < 1 || height < 1) {
      throw new PdfException("an image has a size of " + width + " x " + height + " pixels");
    } else if ((long) width * height > Integer.MAX_VALUE || width > 1 << 22) {
      throw new PdfException(
          "an image of %d x %d pixels is past the limit of 2 gigapixels, or of 4 million across"
              .formatted(width, height));
    }
  }

  Layout with(int otherComponents, int otherBits) {
    return new Layout(width, height, otherComponents, otherBits);
  }

  long pixels() {
    return (long) width * height;
  }

  int maxCode() {
    return (1 << bits) - 1;
  }

  int sampleBytes() {
    return bits > Byte.SIZE ? 2 : 1;
  }

  int pixelBytes() {
    return components * sampleBytes();
  }

  int rowBytes() {
    return width * pixelBytes();
  }

  /** Returns the number of rows in the strip that starts at a row. */
  int stripRows(int top) {
    return Math.min(Math.max(1, STRIP_PIXELS / width), height - top);
  }

  /** Takes the memory for some strips. */
  void reserve(int strips, Memory memory) throws OverBudgetException {
    memory.reserve(
        "an image %d pixels wide".formatted(width), (double) strips * stripRows(0) * rowBytes());
  }

  /**
   * Returns the samples nearest to values from 0 to 1. The engine's ink limit leaves room for that.
   */
  byte[] round(float[] values) {
    byte[] samples = new byte[values.length * sampleBytes()];
    for (int i = 0; i < values.length; i++) {
      put(samples, i, Math.clamp(Math.round(values[i] * maxCode()), 0, maxCode()));
    }
    return samples;
  }

  int get(byte[] strip, int sample) {
    return bits > Byte.SIZE
        ? ((strip[2 * sample] & 0xFF) << 8) | (strip[2 * sample + 1] & 0xFF)
        : strip[sample] & 0xFF;
  }

  void put(byte[] strip, int sample, int code) {
    if (bits > Byte.SIZE) {
      strip[2 * sample] = (byte) (code >> 8);
      strip[2 * sample + 1] = (byte) code;
    } else {
      strip[sample] = (byte) code;
    }
  }
}
