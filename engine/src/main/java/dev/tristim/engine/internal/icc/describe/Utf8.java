package dev.tristim.engine.internal.icc.describe;

/** Measures and cuts text by the size of its UTF-8, never inside a character. */
final class Utf8 {
  private Utf8() {}

  static long length(String text) {
    return text.codePoints().mapToLong(Utf8::length).sum();
  }

  static String prefix(String text, int maxBytes) {
    int end = 0;
    int bytes = 0;
    while (end < text.length()) {
      int codePoint = text.codePointAt(end);
      bytes += length(codePoint);
      if (bytes > maxBytes) {
        break;
      }
      end += Character.charCount(codePoint);
    }
    return text.substring(0, end);
  }

  static String abridged(String text, int maxBytes) {
    String start = prefix(text, maxBytes);
    return start.length() < text.length() ? start + "..." : text;
  }

  private static int length(int codePoint) {
    if (codePoint < 0x800) {
      return codePoint < 0x80 ? 1 : 2;
    }
    return codePoint < 0x10000 ? 3 : 4;
  }
}
