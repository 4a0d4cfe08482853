package dev.tristim.files.internal.pdf.image;

/** Makes a stencil of the pixels that a colour-key mask hides (8.9.6.4). */
final class ColorKey {
  private final Layout layout;
  private final float[] ranges;
  private final double scale;

  /** Takes the least and the most code of each component in turn. */
  ColorKey(Samples samples, float[] ranges) {
    layout = samples.layout();
    scale = ((1 << samples.storedBits()) - 1.0) / layout.maxCode();
    this.ranges = ranges;
  }

  /** Returns packed rows, in which a hidden pixel is 1. */
  byte[] stencil(byte[] codes) {
    int rows = codes.length / layout.rowBytes();
    int rowBytes = Math.ceilDiv(layout.width(), Byte.SIZE);
    byte[] bits = new byte[rows * rowBytes];
    for (int y = 0; y < rows; y++) {
      for (int x = 0; x < layout.width(); x++) {
        if (hides(codes, y * layout.width() + x)) {
          bits[y * rowBytes + x / Byte.SIZE] |= (byte) (0x80 >> (x % Byte.SIZE));
        }
      }
    }
    return bits;
  }

  private boolean hides(byte[] codes, int pixel) {
    for (int c = 0; c < layout.components(); c++) {
      double code = Math.rint(scale * layout.get(codes, pixel * layout.components() + c));
      if (code < ranges[2 * c] || code > ranges[2 * c + 1]) {
        return false;
      }
    }
    return true;
  }
}
