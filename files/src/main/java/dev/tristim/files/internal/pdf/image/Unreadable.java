package dev.tristim.files.internal.pdf.image;

import java.io.IOException;

/**
 * Samples that cannot be decoded. Their image may need no more than another colour space, so only
 * reading them fails.
 */
record Unreadable(Layout layout, IOException cause) implements Samples {
  @Override
  public Strip read(int rows) throws IOException {
    throw cause;
  }

  @Override
  public void close() {}
}
