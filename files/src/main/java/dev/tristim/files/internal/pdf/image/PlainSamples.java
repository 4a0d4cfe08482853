package dev.tristim.files.internal.pdf.image;

import dev.tristim.files.internal.io.PackedSamples;
import dev.tristim.files.internal.pdf.cos.PdfException;
import java.io.IOException;
import java.io.InputStream;

/** Samples that are packed in rows of whole bytes, with no image codec (8.9.3). */
record PlainSamples(InputStream bytes, Layout layout) implements Samples {
  PlainSamples {
    if (Integer.bitCount(layout.bits()) != 1 || layout.bits() < 1 || layout.bits() > 16) {
      throw new PdfException(
          "an image has " + layout.bits() + " bits a component, and not 1, 2, 4, 8 or 16");
    }
  }

  @Override
  public Strip read(int rows) throws IOException {
    int bits = layout.bits();
    int rowSamples = layout.width() * layout.components();
    int packedRow = (int) Math.ceilDiv((long) rowSamples * bits, Byte.SIZE);
    byte[] packed = new byte[rows * packedRow];
    int count = bytes.readNBytes(packed, 0, packed.length);
    long present =
        (long) (count / packedRow) * layout.width()
            + (long) (count % packedRow) * Byte.SIZE / ((long) bits * layout.components());
    int missing = (int) ((long) rows * layout.width() - present);
    if (bits >= Byte.SIZE) {
      return new Strip(packed, null, missing);
    }
    byte[] strip = new byte[rows * rowSamples];
    int rowStep = packedRow * Byte.SIZE / bits;
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < rowSamples; i++) {
        strip[row * rowSamples + i] = (byte) PackedSamples.get(packed, row * rowStep + i, bits);
      }
    }
    return new Strip(strip, null, missing);
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
