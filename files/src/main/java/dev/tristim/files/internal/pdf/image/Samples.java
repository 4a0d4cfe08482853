package dev.tristim.files.internal.pdf.image;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The samples of an image, from its first row to its last. None is decoded until it is read. */
interface Samples extends AutoCloseable {
  /**
   * Whole rows.
   *
   * @param alpha a sample for each pixel, of as many bits as the colours, if the data has opacity
   * @param missing how many of the last pixels the data is too short to hold
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Strip(byte[] colors, byte @Nullable [] alpha, int missing) {}

  Layout layout();

  /** Returns the bits that the data holds, from which the samples may have been scaled up. */
  default int storedBits() {
    return layout().bits();
  }

  Strip read(int rows) throws IOException;

  @Override
  void close() throws IOException;
}
