package dev.tristim.files.internal.io;

import dev.tristim.files.image.ImageException;
import java.io.IOException;
import java.io.InputStream;

/**
 * Decompresses the LZW of TIFF 6.0, section 13. The libraries' decoders are private to readers that
 * take a strip at once, and a strip can be the whole image.
 */
public final class LzwStream extends InputStream {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int TABLE_SIZE = 4096;
  private static final int NONE = -1;

  private final InputStream in;
  private final int early;
  private final byte[] input = new byte[4096];
  private int inputStart;
  private int inputEnd;
  private int bits;
  private int bitCount;

  // Each string is an earlier one and one more byte.
  private final short[] prefixes = new short[TABLE_SIZE];
  private final byte[] suffixes = new byte[TABLE_SIZE];
  private int nextCode = END + 1;
  private int previous = NONE;
  private byte previousFirst;

  // The current string, which is spelled out backwards from the end.
  private final byte[] string = new byte[TABLE_SIZE];
  private int stringStart = TABLE_SIZE;

  public LzwStream(InputStream in) {
    this(in, true);
  }

  /** Takes whether codes widen one entry before they have to, as in TIFF and in most PDFs. */
  public LzwStream(InputStream in, boolean widensEarly) {
    this.in = in;
    early = widensEarly ? 1 : 0;
  }

  @Override
  public int read() throws IOException {
    return fill() ? Byte.toUnsignedInt(string[stringStart++]) : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int done = 0;
    while (done < length && fill()) {
      int count = Math.min(length - done, TABLE_SIZE - stringStart);
      System.arraycopy(string, stringStart, into, offset + done, count);
      stringStart += count;
      done += count;
    }
    return done == 0 && length > 0 ? -1 : done;
  }

  private boolean fill() throws IOException {
    while (stringStart == TABLE_SIZE && previous != END) {
      int code = readCode();
      if (code == CLEAR) {
        nextCode = END + 1;
        previous = NONE;
      } else {
        if (code != END) {
          spell(code);
        }
        previous = code;
      }
    }
    return stringStart < TABLE_SIZE;
  }

  private void spell(int code) throws ImageException {
    if (code > nextCode || (code == nextCode && previous == NONE)) {
      throw new ImageException("the LZW data is damaged, or is of the kind from before TIFF 6.0");
    }
    int rest = code;
    if (code == nextCode) {
      string[--stringStart] = previousFirst;
      rest = previous;
    }
    for (; rest > END; rest = prefixes[rest]) {
      string[--stringStart] = suffixes[rest];
    }
    string[--stringStart] = (byte) rest;
    previousFirst = (byte) rest;
    if (previous != NONE && nextCode < TABLE_SIZE) {
      prefixes[nextCode] = (short) previous;
      suffixes[nextCode++] = previousFirst;
    }
  }

  private int readCode() throws IOException {
    int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(nextCode + early));
    while (bitCount < width) {
      if (inputStart == inputEnd) {
        inputStart = 0;
        inputEnd = in.readNBytes(input, 0, input.length);
        if (inputEnd == 0) {
          return END;
        }
      }
      bits = (bits << 8) | Byte.toUnsignedInt(input[inputStart++]);
      bitCount += 8;
    }
    bitCount -= width;
    return (bits >>> bitCount) & ((1 << width) - 1);
  }
}
