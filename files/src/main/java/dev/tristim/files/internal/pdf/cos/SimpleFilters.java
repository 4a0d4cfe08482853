package dev.tristim.files.internal.pdf.cos;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HexFormat;

/** The filters that need no table (7.4.2, 7.4.3 and 7.4.5). */
final class SimpleFilters {
  private static final int LONGEST_GROUP = 128;

  /** Decodes one group of bytes, and returns where it ends, or its complement if it is the last. */
  private interface Group {
    int decode(InputStream in, byte[] block, int at) throws IOException;
  }

  private SimpleFilters() {}

  static Decoder asciiHex(InputStream encoded) {
    return groups(
        encoded,
        (in, block, at) -> {
          int high = hexDigit(in);
          if (high < 0) {
            return ~at;
          }
          int low = hexDigit(in);
          block[at] = (byte) (high << 4 | Math.max(0, low));
          return low < 0 ? ~(at + 1) : at + 1;
        });
  }

  private static int hexDigit(InputStream in) throws IOException {
    int c = visible(in);
    if (c >= 0 && c != '>' && !HexFormat.isHexDigit(c)) {
      throw new PdfException("a stream's hexadecimal data is damaged");
    }
    return c < 0 || c == '>' ? -1 : HexFormat.fromHexDigit(c);
  }

  static Decoder ascii85(InputStream encoded) {
    return groups(
        encoded,
        (in, block, at) -> {
          long value = 0;
          int digits = 0;
          for (int c; digits < 5 && (c = visible(in)) >= 0 && c != '~'; ) {
            if (c == 'z' && digits == 0) {
              digits = 5;
            } else if (c < '!' || c > 'u') {
              throw new PdfException("a stream's ASCII85 data is damaged");
            } else {
              value = value * 85 + c - '!';
              digits++;
            }
          }
          for (int i = digits; i < 5; i++) {
            value = value * 85 + 84;
          }
          for (int i = 0; i < 4; i++) {
            block[at + i] = (byte) (value >> (24 - 8 * i));
          }
          return digits == 5 ? at + 4 : ~(at + Math.max(0, digits - 1));
        });
  }

  private static int visible(InputStream in) throws IOException {
    int c = in.read();
    while (c >= 0 && c <= ' ') {
      c = in.read();
    }
    return c;
  }

  static Decoder runLength(InputStream encoded) {
    return groups(
        encoded,
        (in, block, at) -> {
          int code = in.read();
          if (code >= 0 && code < 128) {
            return at + in.readNBytes(block, at, code + 1);
          }
          int value = code > 128 ? in.read() : -1;
          if (value < 0) {
            return ~at;
          }
          Arrays.fill(block, at, at + 257 - code, (byte) value);
          return at + 257 - code;
        });
  }

  private static Decoder groups(InputStream encoded, Group group) {
    InputStream in = new BufferedInputStream(encoded);
    return new Decoder() {
      private boolean ended;

      @Override
      public int next(byte[] block) throws IOException {
        if (ended) {
          return -1;
        }
        int at = 0;
        while (at >= 0 && at + LONGEST_GROUP <= block.length) {
          at = group.decode(in, block, at);
        }
        ended = at < 0;
        return ended ? ~at : at;
      }
    };
  }
}
