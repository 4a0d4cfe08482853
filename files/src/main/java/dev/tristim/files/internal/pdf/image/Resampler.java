package dev.tristim.files.internal.pdf.image;

import dev.tristim.engine.Supervisor;
import dev.tristim.files.internal.io.Memory;
import java.io.IOException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives the rows of an image at another size, each pixel the mean of those that it covers. */
final class Resampler {
  private final Samples samples;
  private final Layout layout;
  private final Supervisor supervisor;
  private final float @Nullable [] palette;
  private final @Nullable ColorKey key;
  private final int width;
  private final int height;
  private final int channels;

  /** The first of the image's columns under each pixel, and then the image's width. */
  private final int[] starts;

  private Samples.Strip strip = new Samples.Strip(new byte[0], null, 0);
  private byte[] hidden = new byte[0];
  private int stripTop;
  private int stripEnd;
  private int y;

  /** Takes the RGB of each code, if those are to be averaged in place of the codes. */
  Resampler(
      Samples samples,
      float @Nullable [] palette,
      @Nullable ColorKey key,
      int width,
      int height,
      Supervisor supervisor,
      Memory memory)
      throws IOException {
    this.samples = samples;
    this.palette = palette;
    this.key = key;
    this.width = width;
    this.height = height;
    this.supervisor = supervisor;
    layout = samples.layout();
    layout.reserve(4, memory);
    channels = palette == null ? layout.components() : 3;
    starts =
        IntStream.rangeClosed(0, width)
            .map(x -> (int) ((long) x * layout.width() / width))
            .toArray();
  }

  /** Returns how many numbers a pixel has before its opacity. */
  int channels() {
    return channels;
  }

  /**
   * Returns the next row: for each pixel its codes or its RGB, and then its opacity from 0 to 1.
   */
  float[] next() throws IOException {
    int top = (int) ((long) y * layout.height() / height);
    int bottom = Math.max(top + 1, (int) ((long) ++y * layout.height() / height));
    float[] row = new float[width * (channels + 1)];
    for (int line = top; line < bottom; line++) {
      while (line >= stripEnd) {
        supervisor.checkpoint();
        stripTop = stripEnd;
        stripEnd += layout.stripRows(stripTop);
        strip = samples.read(stripEnd - stripTop);
        hidden = key == null ? hidden : key.stencil(strip.colors());
      }
      add(line - stripTop, 1f / (float) (bottom - top), row);
    }
    return row;
  }

  private void add(int line, float share, float[] row) {
    int first = line * layout.width();
    for (int x = 0; x < width; x++) {
      int from = starts[x];
      int to = Math.max(from + 1, starts[x + 1]);
      float weight = share / (float) (to - from);
      for (int c = 0; c < channels; c++) {
        row[x * (channels + 1) + c] += weight * sum(first + from, first + to, c);
      }
      boolean opaque = key == null && strip.alpha() == null;
      row[x * (channels + 1) + channels] += opaque ? share : weight * opacity(line, from, to);
    }
  }

  private float sum(int from, int to, int channel) {
    byte[] codes = strip.colors();
    float sum = 0;
    for (int pixel = from; pixel < to; pixel++) {
      sum +=
          palette == null
              ? (float) layout.get(codes, pixel * channels + channel)
              : palette[3 * layout.get(codes, pixel) + channel];
    }
    return sum;
  }

  private float opacity(int line, int from, int to) {
    byte[] alpha = strip.alpha();
    float sum = 0;
    for (int x = from; x < to; x++) {
      if (key == null
          || (hidden[line * Math.ceilDiv(layout.width(), Byte.SIZE) + x / Byte.SIZE]
                  & (0x80 >> (x % Byte.SIZE)))
              == 0) {
        sum +=
            alpha == null
                ? 1
                : (float) layout.get(alpha, line * layout.width() + x) / (float) layout.maxCode();
      }
    }
    return sum;
  }
}
