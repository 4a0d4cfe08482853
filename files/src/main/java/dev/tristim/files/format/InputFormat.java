package dev.tristim.files.format;

import dev.tristim.engine.Notice;
import dev.tristim.files.image.ImageException;
import dev.tristim.files.image.StripReader;
import dev.tristim.files.internal.bmp.BmpReader;
import dev.tristim.files.internal.gif.GifReader;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.jpeg.JpegReader;
import dev.tristim.files.internal.png.PngReader;
import dev.tristim.files.internal.psd.PsdReader;
import dev.tristim.files.internal.tiff.TiffReader;
import dev.tristim.files.internal.webp.WebpReader;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;

/** The kinds of file that are read. Those that are also written have an {@link ImageFormat}. */
public enum InputFormat {
  PNG,
  JPEG,
  TIFF,
  WEBP,
  PSD,
  PSB,
  GIF,
  BMP,
  PDF;

  /** Those that are images, for messages. */
  public static final String NAMES = "PNG, JPEG, TIFF, WebP, PSD, PSB, GIF or BMP";

  /** The lengths of BMP's headers tell it from text that starts with the same two letters. */
  private static final String BMP_START = "(?s)BM.{12}[\\x0c\\x28\\x34\\x38\\x6c\\x7c]\\x00{3}.*";

  /** Viewers look this far for a PDF's header. */
  private static final int START_BYTES = 1024;

  /** Returns whether a file is a PDF, by its content. */
  public static boolean isPdf(InputFile file) {
    try {
      return ofContent(file.channel()) == PDF;
    } catch (IOException _) {
      return false; // Reading it as an image tells why.
    }
  }

  /** Tells the format of a file from its first bytes. */
  public static InputFormat ofContent(SeekableByteChannel file) throws IOException {
    String start =
        new String(
            Channels.newInputStream(file.position(0)).readNBytes(START_BYTES),
            StandardCharsets.ISO_8859_1);
    return switch (start.substring(0, Math.min(4, start.length()))) {
      case "\211PNG" -> PNG;
      case "II*\0", "MM\0*", "II+\0", "MM\0+" -> TIFF;
      case "8BPS" -> start.startsWith("\0\2", 4) ? PSB : PSD;
      case "GIF8" -> GIF;
      case "" -> throw new ImageException("the file is empty");
      case String _ when start.startsWith("\377\330") -> JPEG;
      case String _ when start.startsWith("RIFF") && start.startsWith("WEBP", 8) -> WEBP;
      case String _ when start.matches(BMP_START) -> BMP;
      case String _ when start.contains("%PDF-") -> PDF;
      default ->
          throw new ImageException(refusal(start.substring(0, Math.min(40, start.length()))));
    };
  }

  private static String refusal(String start) {
    // A file of ISO's base media format lists its brands first.
    String brands = start.startsWith("ftyp", 4) ? start : "";
    String name;
    if (brands.contains("avif") || brands.contains("avis")) {
      name = "AVIF";
    } else if (brands.matches("(?s).*(hei[cxms]|hev[cx]|m[is]f1).*")) {
      name = "HEIC";
    } else if (start.startsWith("\377\n") || start.startsWith("JXL ", 4)) {
      name = "JPEG XL";

    } else {
      return "not a " + NAMES + " file, nor a PDF";
    }
    return name + " is not supported; export the image as TIFF, PNG or JPEG, with its profile";
  }

  /** Returns whether the ending of a file's name, without its dot, is that of an image to read. */
  public static boolean hasExtension(String extension) {
    return ImageFormat.ofExtension(extension).isPresent()
        || Arrays.stream(values()).anyMatch(format -> format.name().equalsIgnoreCase(extension));
  }

  /** Returns the same format if it is written, and else TIFF, which holds whatever is read. */
  public ImageFormat usualOutput() {
    return switch (this) {
      case PNG -> ImageFormat.PNG;
      case JPEG -> ImageFormat.JPEG;
      case PDF -> ImageFormat.PDF;
      case TIFF, WEBP, PSD, PSB, GIF, BMP -> ImageFormat.TIFF;
    };
  }

  StripReader open(SeekableByteChannel file, Memory memory, Consumer<Notice> notices)
      throws IOException {
    try {
      return switch (this) {
        case PNG -> new PngReader(file, memory, notices);
        case JPEG -> new JpegReader(file, memory, notices);
        case TIFF -> new TiffReader(file, memory, notices);
        case WEBP -> new WebpReader(file, memory, notices);
        case PSD, PSB -> new PsdReader(file, memory, notices);
        case GIF -> new GifReader(file, memory, notices);
        case BMP -> new BmpReader(file, memory, notices);
        case PDF -> throw new ImageException("a PDF cannot stand here; give an image");
      };
    } catch (EOFException e) {
      throw new ImageException("the file is damaged or cut short", e);
    }
  }
}
