package dev.tristim.cli.internal.image;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Refuses what cannot be held in memory, before anything is allocated for it. */
public final class Memory {
  private static final long LARGEST_ARRAY = Integer.MAX_VALUE - 16;

  private Memory() {}

  /** Returns the size of a block of pixels that is to be held in one array. */
  public static int require(String what, long width, long height, int bytesPerPixel)
      throws ImageException {
    double bytes = (double) width * height * bytesPerPixel;
    String subject = what + " of " + width + " x " + height + " pixels";
    if (bytes > LARGEST_ARRAY) {
      throw new ImageException(subject + " is past the limit of 2 GB");
    }
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new ImageException(
          subject + " does not fit in memory; allow more with, for example, JAVA_OPTS=-Xmx8g");
    }
    return (int) bytes;
  }

  /** Reads a whole file. */
  public static byte[] read(Path file) throws IOException {
    if (Files.size(file) > LARGEST_ARRAY) {
      throw new ImageException("the file is past the limit of 2 GB");
    }
    return Files.readAllBytes(file);
  }
}
