package dev.tristim.files.internal.jpx;

import dev.tristim.files.internal.io.Memory;
import java.io.IOException;
import java.util.List;

/** Turns rows of components into pixels of 8 or 16 bits a sample. */
final class Interleaver {
  private final Channels channels;
  private final List<Channels.Channel> all;
  private final int bytes;
  private final int white;

  /** By channel, the result for each sample of its component. */
  private final char[][] tables;

  Interleaver(Channels channels, Grid grid, Memory memory) throws IOException {
    this.channels = channels;
    all = channels.all();
    bytes = channels.bytesPerSample();
    white = (1 << (8 * bytes)) - 1;
    tables = new char[all.size()][];
    for (int c = 0; c < tables.length; c++) {
      Channels.Channel channel = all.get(c);
      int levels = 1 << grid.components().get(channel.component()).depth();
      memory.reserve("a table of a JPEG 2000 image", 2.0 * levels);
      tables[c] = new char[levels];
      List<Integer> entries = channel.entries();
      int most = (1 << channel.depth()) - 1;
      for (int i = 0; i < levels; i++) {
        int value = entries.isEmpty() ? i : entries.get(Math.min(i, entries.size() - 1));
        tables[c][i] =
            (char)
                (channels.indexed() && c == 0 ? value : Math.round((double) value * white / most));
      }
    }
  }

  void write(int[][] components, int width, byte[] to, int offset) {
    int stride = bytes * tables.length;
    for (int c = 0; c < tables.length; c++) {
      int[] samples = components[all.get(c).component()];
      char[] table = tables[c];
      for (int x = 0, at = offset + c * bytes; x < width; x++, at += stride) {
        put(to, at, table[samples[x]]);
      }
    }
    if (channels.lumaChroma()) {
      toRgb(to, offset, width, stride);
    }
  }

  /** The matrix of sYCC, which is that of G.3.2. */
  private void toRgb(byte[] row, int offset, int width, int stride) {
    double neutralBlue = neutral(1);
    double neutralRed = neutral(2);
    for (int at = offset; at < offset + width * stride; at += stride) {
      int luma = get(row, at);
      double blue = get(row, at + bytes) - neutralBlue;
      double red = get(row, at + 2 * bytes) - neutralRed;
      put(row, at, rounded(luma + 1.402 * red));
      put(row, at + bytes, rounded(luma - 0.344136 * blue - 0.714136 * red));
      put(row, at + 2 * bytes, rounded(luma + 1.772 * blue));
    }
  }

  private double neutral(int channel) {
    double levels = 1 << all.get(channel).depth();
    return levels / 2 * white / (levels - 1);
  }

  private int rounded(double value) {
    return Math.clamp(Math.round(value), 0, white);
  }

  private int get(byte[] row, int at) {
    return bytes == 1 ? row[at] & 0xff : (row[at] & 0xff) << 8 | (row[at + 1] & 0xff);
  }

  private void put(byte[] row, int at, int value) {
    row[at] = (byte) (value >> 8);
    row[at + bytes - 1] = (byte) value;
  }
}
