package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.image.ImageException;
import dev.tristim.cli.internal.image.ImageHeader;
import dev.tristim.cli.internal.image.Layout;
import dev.tristim.cli.internal.image.Space;
import dev.tristim.cli.internal.image.StripReader;
import dev.tristim.cli.internal.image.StripWriter;
import dev.tristim.cli.internal.image.Transparency;
import dev.tristim.cli.internal.image.jpeg.JpegReader;
import dev.tristim.cli.internal.image.jpeg.JpegWriter;
import dev.tristim.cli.internal.image.png.PngReader;
import dev.tristim.cli.internal.image.png.PngWriter;
import dev.tristim.cli.internal.image.tiff.TiffReader;
import dev.tristim.cli.internal.image.tiff.TiffWriter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import java.util.function.Consumer;

/** The kinds of image file, and what each can hold. */
enum ImageFormat {
  PNG,
  JPEG,
  TIFF;

  /** Tells the format of an existing file from its first bytes. */
  static ImageFormat ofContent(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new ImageException(
          "not a regular file"
              + (Files.isDirectory(file) ? "; name the images in it, as in FOLDER/*.tif" : ""));
    }
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = HexFormat.of().formatHex(in.readNBytes(4));
    }
    return switch (start) {
      case "89504e47" -> PNG;
      case "49492a00", "4d4d002a", "49492b00", "4d4d002b" -> TIFF;
      case "" -> throw new ImageException("the file is empty");
      case String other when other.startsWith("ffd8ff") -> JPEG;
      default -> throw new ImageException("not a PNG, JPEG or TIFF file");
    };
  }

  /** Tells the format of a file to be written from its name. */
  static ImageFormat ofName(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
      case ".png" -> PNG;
      case ".jpg", ".jpeg" -> JPEG;
      case ".tif", ".tiff" -> TIFF;
      default ->
          throw new CommandException(
              file + ": the name must end in .png, .jpg, .jpeg, .tif or .tiff");
    };
  }

  StripReader open(Path file, Consumer<String> warnings) throws IOException {
    return switch (this) {
      case PNG -> new PngReader(file, warnings);
      case JPEG -> new JpegReader(file, warnings);
      case TIFF -> new TiffReader(file, warnings);
    };
  }

  /** Starts a file. Only TIFF leaves a choice of whether to compress it. */
  StripWriter create(Path file, ImageHeader header, boolean compress) throws IOException {
    return switch (this) {
      case PNG -> new PngWriter(file, header);
      case JPEG -> new JpegWriter(file, header);
      case TIFF -> new TiffWriter(file, header, compress);
    };
  }

  boolean holds(Space space) {
    boolean light = space.equals(Space.GRAY) || space.equals(Space.RGB);
    return switch (this) {
      case PNG -> light;
      case JPEG -> light || space.equals(Space.CMYK);
      case TIFF -> light || space.isInk() || space.equals(Space.LAB);
    };
  }

  int maxDepth() {
    return switch (this) {
      case JPEG -> 8;
      case PNG -> 16;
      case TIFF -> Layout.FLOAT_DEPTH;
    };
  }

  /** Returns the layout that keeps as much of another's alpha and extra channels as can be held. */
  Layout nearest(Layout source, Space space, int depth) {
    Transparency straight = source.hasAlpha() ? Transparency.STRAIGHT : Transparency.NONE;
    return switch (this) {
      case PNG -> new Layout(space, depth, straight, 0);
      case JPEG -> Layout.opaque(space, depth);
      case TIFF ->
          new Layout(
              space,
              depth,
              space.equals(Space.LAB) ? straight : source.transparency(),
              source.extraChannels());
    };
  }
}
