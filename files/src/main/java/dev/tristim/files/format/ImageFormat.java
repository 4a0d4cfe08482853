package dev.tristim.files.format;

import dev.tristim.engine.Alpha;
import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.PixelLayout;
import dev.tristim.files.image.Depth;
import dev.tristim.files.image.Extent;
import dev.tristim.files.image.ImageException;
import dev.tristim.files.image.ImageHeader;
import dev.tristim.files.image.StripWriter;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.jpeg.JpegWriter;
import dev.tristim.files.internal.png.PngWriter;
import dev.tristim.files.internal.tiff.TiffWriter;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.Locale;
import java.util.Optional;

/** The kinds of file that are written, and what each can hold. */
public enum ImageFormat {
  PNG,
  JPEG,
  TIFF,
  /** Written only from a PDF. */
  PDF;

  /** Returns the format that the ending of a file's name stands for, without its dot. */
  public static Optional<ImageFormat> ofExtension(String extension) {
    return Optional.ofNullable(
        switch (extension.toLowerCase(Locale.ROOT)) {
          case "png" -> PNG;
          case "jpg", "jpeg" -> JPEG;
          case "tif", "tiff" -> TIFF;
          case "pdf" -> PDF;
          default -> null;
        });
  }

  /** Returns the usual ending of a file's name, without its dot. */
  public String extension() {
    return switch (this) {
      case PNG -> "png";
      case JPEG -> "jpg";
      case TIFF -> "tif";
      case PDF -> "pdf";
    };
  }

  StripWriter create(
      SeekableByteChannel file, ImageHeader header, Encoding encoding, Extent extent, Memory memory)
      throws IOException {
    return switch (this) {
      case PNG -> new PngWriter(file, header);
      case JPEG -> new JpegWriter(file, header, encoding.quality(), memory);
      case TIFF -> new TiffWriter(file, header, encoding.compress(), extent);
      case PDF ->
          throw new ImageException(
              "only a PDF converts to a PDF; write an image as PNG, JPEG or TIFF");
    };
  }

  public boolean holds(ColorSpace space) {
    boolean light = space.equals(ColorSpace.GRAY) || space.equals(ColorSpace.RGB);
    return switch (this) {
      case PNG -> light;
      case JPEG, PDF -> light || space.equals(ColorSpace.CMYK);
      case TIFF ->
          light
              || space.equals(ColorSpace.LAB)
              || space.equals(ColorSpace.CMYK)
              || space.name().endsWith("CLR");
    };
  }

  public boolean holdsPages() {
    return this == TIFF;
  }

  public Depth maxDepth() {
    return switch (this) {
      case JPEG -> Depth.EIGHT;
      case PNG, PDF -> Depth.SIXTEEN;
      case TIFF -> Depth.FLOAT;
    };
  }

  /** Returns the layout that keeps as much of another's alpha and extra channels as can be held. */
  public PixelLayout nearest(PixelLayout source, ColorSpace space, Depth depth) {
    Alpha straight = source.hasAlpha() ? Alpha.STRAIGHT : Alpha.NONE;
    return switch (this) {
      case PNG -> depth.layout(space, straight, 0);
      case JPEG, PDF -> depth.layout(space);
      case TIFF ->
          depth.layout(
              space,
              space.equals(ColorSpace.LAB) ? straight : source.format().alpha(),
              source.format().extraChannels());
    };
  }
}
