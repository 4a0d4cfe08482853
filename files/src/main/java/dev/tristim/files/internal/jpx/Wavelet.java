package dev.tristim.files.internal.jpx;

import dev.tristim.files.internal.io.Memory;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** One level of the inverse wavelet transform, by lifting, with only a few rows at hand (F.3). */
final class Wavelet implements Rows {
  /** Table F.4: delta, gamma, beta and alpha. The steps change even and odd samples by turns. */
  private static final float[] LIFTS = {0.44350687f, 0.8829111f, -0.052980117f, -1.5861343f};

  private static final float K = 1.2301741f;
  private static final int RING = LIFTS.length + 2;

  private final Area area;
  private final boolean reversible;
  private final int steps;
  private final List<Rows> bands;
  private final float[][] ring;

  // The even and odd samples of one row, with room for a mirrored one at each end.
  private final float[] even;
  private final float[] odd;

  /** The next row to take from the bands. Those past the end only push the steps on. */
  private int loaded;

  private int y;

  /** Joins four bands, given in the order of their orientations. */
  Wavelet(Area area, boolean reversible, List<Rows> bands, Memory memory) throws IOException {
    this.area = area;
    this.reversible = reversible;
    this.bands = bands;
    steps = reversible ? 2 : LIFTS.length;
    memory.reserve(Tile.SUBJECT, 256 + 4.0 * (RING + 1) * area.width());
    ring = new float[RING][area.width()];
    even = new float[area.width() / 2 + 3];
    odd = new float[even.length];
    loaded = area.y0();
    y = area.y0();
  }

  @Override
  public float[] next() throws IOException {
    if (area.height() == 1) {
      load(y, (y & 1) == 0 ? 1 : 0.5f);
      return row(y);
    }
    // An odd row lets each step go on by one row, after which this one is final.
    for (; loaded <= (y | 1) + steps - ((y & 1) == 0 ? 2 : 0); loaded++) {
      if (loaded < area.y1()) {
        load(loaded, gain(loaded & 1));
      }
      for (int step = 0; step < steps && (loaded & 1) == 1; step++) {
        int at = loaded - 1 - step;
        if (at >= area.y0() && at < area.y1()) {
          float[] above = row(at > area.y0() ? at - 1 : at + 1);
          float[] below = row(at + 1 < area.y1() ? at + 1 : at - 1);
          lift(step, row(at), 0, above, 0, below, 0, area.width());
        }
      }
    }
    return row(y++);
  }

  private float[] row(int at) {
    return ring[at % RING];
  }

  private float gain(int parity) {
    return reversible ? 1 : parity == 0 ? K : 1 / K;
  }

  /** Joins the next rows of two bands across, and multiplies them by the gain for going down. */
  private void load(int at, float gain) throws IOException {
    float[] low = bands.get(2 * (at & 1)).next();
    float[] high = bands.get(2 * (at & 1) + 1).next();
    float[] row = row(at);
    int first = area.x0() & 1;
    if (row.length < 2) {
      Arrays.fill(row, gain * (low.length > 0 ? low[0] : high.length > 0 ? high[0] / 2 : 0));
      return;
    }
    System.arraycopy(low, 0, even, 1, low.length);
    System.arraycopy(high, 0, odd, 1, high.length);
    scale(even, gain(0));
    scale(odd, gain(1));
    for (int step = 0; step < steps; step += 2) {
      mirror(odd, high.length);
      lift(step, even, 1, odd, first, odd, first + 1, low.length);
      mirror(even, low.length);
      lift(step + 1, odd, 1, even, 1 - first, even, 2 - first, high.length);
    }
    for (int i = 0; i < low.length; i++) {
      row[2 * i + first] = gain * even[i + 1];
    }
    for (int i = 0; i < high.length; i++) {
      row[2 * i + 1 - first] = gain * odd[i + 1];
    }
  }

  private static void scale(float[] samples, float factor) {
    for (int i = 0; i < samples.length; i++) {
      samples[i] *= factor;
    }
  }

  private static void mirror(float[] samples, int count) {
    samples[0] = samples[1];
    samples[count + 1] = samples[count];
  }

  /** Changes a run of samples by their neighbours on both sides (F-5 to F-7). */
  private void lift(
      int step, float[] to, int at, float[] a, int fromA, float[] b, int fromB, int count) {
    if (!reversible) {
      float weight = LIFTS[step];
      for (int i = 0; i < count; i++) {
        to[at + i] -= weight * (a[fromA + i] + b[fromB + i]);
      }
    } else if (step == 0) {
      for (int i = 0; i < count; i++) {
        to[at + i] -= (float) (((int) (a[fromA + i] + b[fromB + i]) + 2) >> 2);
      }
    } else {
      for (int i = 0; i < count; i++) {
        to[at + i] += (float) ((int) (a[fromA + i] + b[fromB + i]) >> 1);
      }
    }
  }
}
