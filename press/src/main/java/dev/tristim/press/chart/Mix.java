package dev.tristim.press.chart;

import dev.tristim.engine.ColorSpace;
import java.util.Arrays;

/** The amounts of a patch's inks, from 0 to 255. RGB counts as C, M and Y, with no black. */
record Mix(int c, int m, int y, int k) {
  static final int FULL = 255;
  static final Mix PAPER = new Mix(0, 0, 0, 0);

  static Mix ofPercent(double... inks) {
    int[] v = Arrays.stream(inks).mapToInt(ink -> (int) Math.round(ink * FULL / 100)).toArray();
    return new Mix(v[0], v[1], v[2], v[3]);
  }

  int total() {
    return c + m + y + k;
  }

  /** Takes away C, M and Y in proportion until the total fits, as a separation would. */
  Mix within(int limit) {
    int room = limit - k;
    int colored = c + m + y;
    return colored <= room
        ? this
        : new Mix(c * room / colored, m * room / colored, y * room / colored, k);
  }

  /** Returns the samples of an image. */
  int[] samples(ColorSpace space) {
    return space.equals(ColorSpace.CMYK)
        ? new int[] {c, m, y, k}
        : new int[] {FULL - c, FULL - m, FULL - y};
  }

  /** Returns a rough lightness from 0 to 1, on any press. */
  double lightness() {
    return (1 - 0.45 * c / FULL)
        * (1 - 0.5 * m / FULL)
        * (1 - 0.07 * y / FULL)
        * (1 - 0.85 * k / FULL);
  }

  /** Returns a place in a space in which colours draw together as black covers them. */
  double[] place() {
    double shown = (1 - 0.6 * k / FULL) / FULL;
    return new double[] {c * shown, m * shown, y * shown, (double) k / FULL};
  }
}
