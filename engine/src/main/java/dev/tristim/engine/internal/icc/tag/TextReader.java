package dev.tristim.engine.internal.icc.tag;

import dev.tristim.engine.internal.support.Errors;
import java.nio.charset.StandardCharsets;

/** Reads the tag types that hold text. */
public final class TextReader {
  private TextReader() {}

  /** Returns the tag's type, which must be one that {@link #read} takes. */
  public static String expectText(Block tag) {
    return tag.expectType("desc", "text", "mluc", "utf8", "ut16");
  }

  /** Returns the text, in English if there is a choice. */
  public static String read(Block tag) {
    return switch (expectText(tag)) {
      case "desc" -> eightBit(tag.bytes(12, tag.u32(8)));
      case "ut16" -> utf16(tag.from(8));
      case "text", "utf8" -> eightBit(tag.bytes(8, tag.size() - 8L));
      default -> localized(tag);
    };
  }

  /** Returns text up to its first NUL. It should be ASCII; vendors also write UTF-8 and Latin-1. */
  public static String eightBit(byte[] bytes) {
    String utf8 = utf8(bytes);
    return utf8.indexOf('\ufffd') < 0
        ? utf8
        : untilNul(new String(bytes, StandardCharsets.ISO_8859_1));
  }

  /** Returns UTF-8 text up to its first NUL. A malformed sequence becomes U+FFFD. */
  public static String utf8(byte[] bytes) {
    return untilNul(new String(bytes, StandardCharsets.UTF_8));
  }

  /** Returns UTF-16 text, big-endian unless it has a byte-order mark, up to its first NUL. */
  public static String utf16(Block text) {
    return untilNul(new String(text.bytes(0, text.size()), StandardCharsets.UTF_16));
  }

  private static String localized(Block tag) {
    long records = tag.u32(8);
    long recordSize = tag.u32(12);
    if (records == 0) {
      return "";
    }
    if (recordSize < 12 || recordSize > tag.size()) {
      throw Errors.invalid("its records take %d bytes each, where 12 are needed", recordSize);
    }
    tag.require(16, records * recordSize, "a list of " + records + " languages");
    int chosen = 16;
    for (int i = (int) records - 1; i >= 0; i--) {
      int record = 16 + i * (int) recordSize;
      if (tag.signature(record).startsWith("en")) {
        chosen = record;
      }
    }
    return utf16(tag.slice(tag.u32(chosen + 8), tag.u32(chosen + 4)));
  }

  private static String untilNul(String text) {
    int end = text.indexOf('\0');
    return end < 0 ? text : text.substring(0, end);
  }
}
