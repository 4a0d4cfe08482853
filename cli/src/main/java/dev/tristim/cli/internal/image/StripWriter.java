package dev.tristim.cli.internal.image;

import java.io.Closeable;
import java.io.IOException;

/** Takes the rows of an image from first to last, in the {@link Layout} of its header. */
public interface StripWriter extends Closeable {
  /** Writes whole rows. */
  void write(byte[] strip) throws IOException;

  /** Completes the file. Closing without this leaves a file that is of no use. */
  void finish() throws IOException;
}
