package dev.tristim.files.format;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;

/** Gives a job room outside the heap, as for the converted images of a PDF. */
@FunctionalInterface
public interface Scratch {
  Scratch NONE =
      () -> {
        throw new IOException("the job was given no temporary file");
      };

  /** Returns an empty file to write and read, which is deleted when the job closes it. */
  SeekableByteChannel open() throws IOException;
}
