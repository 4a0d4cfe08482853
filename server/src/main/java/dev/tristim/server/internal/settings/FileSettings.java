package dev.tristim.server.internal.settings;

import java.nio.file.Path;
import java.util.List;

/** What a file to convert may be, and where it waits meanwhile. */
public final class FileSettings {
  private static final long GIB = 1 << 30;

  public static final Setting<Long> MAX_FILE_BYTES =
      new Setting<>(
          "max-file-bytes",
          "SIZE",
          Syntax.size(1024, Long.MAX_VALUE),
          2 * GIB,
          "The size of a file to convert. Default: 2GiB.");

  public static final Setting<Integer> MAX_FILE_PIXELS =
      new Setting<>(
          "max-file-pixels",
          "COUNT",
          Syntax.count(1, Integer.MAX_VALUE),
          1_000_000_000,
          "The pixels of a file to convert, over all its pages; a PDF may have ten times as many over all its images. Default: 1000000000.");

  public static final Setting<Integer> MAX_FILE_PAGES =
      new Setting<>(
          "max-file-pages",
          "COUNT",
          Syntax.count(1, 1 << 16),
          2000,
          "The pages of a file to convert. Default: 2000.");

  public static final Setting<Path> TEMP_DIR =
      new Setting<>(
          "temp-dir",
          "FOLDER",
          Syntax.path(),
          Path.of(System.getProperty("java.io.tmpdir")),
          "Where uploads and results wait. Default: the system's temporary folder.");

  public static final Setting<Long> MAX_TEMP_BYTES =
      new Setting<>(
          "max-temp-bytes",
          "SIZE",
          Syntax.size(1024, Long.MAX_VALUE),
          8 * GIB,
          "What all open calls may keep there. Default: 8GiB.");

  static final List<Setting<?>> ALL =
      List.of(MAX_FILE_BYTES, MAX_FILE_PIXELS, MAX_FILE_PAGES, TEMP_DIR, MAX_TEMP_BYTES);

  private FileSettings() {}
}
