package dev.tristim.files.internal.pdf.image;

import dev.tristim.engine.Supervisor;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.Recoloring;
import java.io.IOException;
import java.util.function.ToDoubleFunction;

/** Finds the highest sum of inks in an image. */
final class InkGauge {
  private final Layout layout;

  /** What each code of each component adds to {@link #base}. */
  private final float[][] inks;

  private final double base;
  private final float possible;
  private float highest = Float.NEGATIVE_INFINITY;

  /** Takes the sum of inks of a colour. */
  InkGauge(Layout layout, Decode decode, ToDoubleFunction<float[]> ink, Memory memory)
      throws IOException {
    this.layout = layout;
    int components = layout.components();
    memory.reserve("an image's levels", 4.0 * components * (layout.maxCode() + 1));
    inks = new float[components][layout.maxCode() + 1];
    // Several components are the tints of inks, which add up. One may be an index.
    base = components == 1 ? 0 : ink.applyAsDouble(new float[components]);
    float sum = 0;
    for (int c = 0; c < components; c++) {
      float[] color = new float[components];
      float most = Float.NEGATIVE_INFINITY;
      for (int code = 0; code < inks[c].length; code++) {
        color[c] = decode.value(c, code);
        inks[c][code] = (float) (ink.applyAsDouble(color) - base);
        most = Math.max(most, inks[c][code]);
      }
      sum += most;
    }
    possible = sum;
  }

  static boolean applies(Recoloring recoloring) {
    return !Double.isNaN(recoloring.ink(new float[recoloring.components()]));
  }

  /** Reads as far as a pixel may yet have more ink. */
  void addAll(Samples samples, Supervisor supervisor) throws IOException {
    for (int top = 0; top < layout.height() && highest < possible; top += layout.stripRows(top)) {
      supervisor.checkpoint();
      Samples.Strip strip = samples.read(layout.stripRows(top));
      add(strip.colors(), strip.colors().length / layout.pixelBytes() - strip.missing());
      if (strip.missing() > 0) {
        return;
      }
    }
  }

  /** Takes the first pixels of a strip. */
  void add(byte[] strip, int pixels) {
    float most = highest;
    if (layout.components() == 4 && layout.sampleBytes() == 1) {
      float[] c = inks[0];
      float[] m = inks[1];
      float[] y = inks[2];
      float[] k = inks[3];
      for (int at = 0; at < 4 * pixels; at += 4) {
        float sum =
            c[strip[at] & 0xFF]
                + m[strip[at + 1] & 0xFF]
                + y[strip[at + 2] & 0xFF]
                + k[strip[at + 3] & 0xFF];
        if (sum > most) {
          most = sum;
        }
      }
    } else {
      for (int pixel = 0, at = 0; pixel < pixels; pixel++) {
        float sum = 0;
        for (float[] ofCode : inks) {
          sum += ofCode[layout.get(strip, at++)];
        }
        most = Math.max(most, sum);
      }
    }
    highest = most;
  }

  /** Returns the highest sum so far, in percent. */
  double highest() {
    return Math.max(0, base + highest);
  }

  /** Returns the highest sum that any samples could have. */
  double possible() {
    return base + possible;
  }
}
