package dev.tristim.cli.internal.disk;

import dev.tristim.cli.internal.terminal.CommandException;
import dev.tristim.files.format.ImageFormat;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** Opens the files that a command reads, and tells a file's format from its name. */
public final class Disk {
  private Disk() {}

  /** Opens an image, which has to allow random access. */
  public static SeekableByteChannel openImage(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException(
          "not a regular file"
              + (Files.isDirectory(file) ? "; name the images in it, as in FOLDER/*.tif" : ""));
    }
    return Files.newByteChannel(file);
  }

  /** Returns a temporary file that only its owner can read, and that goes when it is closed. */
  public static SeekableByteChannel scratch() throws IOException {
    try {
      return Files.newByteChannel(
          Files.createTempFile("tristim-", null),
          StandardOpenOption.READ,
          StandardOpenOption.WRITE,
          StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw new IOException(
          "cannot write in the temporary folder " + System.getProperty("java.io.tmpdir"), e);
    }
  }

  /** Returns the format of image that the name of a file stands for, if any. */
  public static Optional<ImageFormat> formatOf(Path file) {
    String name = file.toString();
    int dot = name.lastIndexOf('.');
    return dot < 0 ? Optional.empty() : ImageFormat.ofExtension(name.substring(dot + 1));
  }

  /** Returns the format of an image that is to be written under this name. */
  public static ImageFormat outputFormat(Path file) {
    return formatOf(file)
        .orElseThrow(
            () ->
                new CommandException(
                    file + ": the name must end in .png, .jpg, .jpeg, .tif, .tiff or .pdf"));
  }
}
