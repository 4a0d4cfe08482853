package dev.tristim.cli.internal;

import java.nio.ByteBuffer;
import java.util.function.IntBinaryOperator;

/** The example image: a sweep of hue and lightness, two rows of patches, and two grey ramps. */
final class Chart {
  private static final int COLUMNS = 12;
  private static final int CELL = 64;
  private static final int GAP = 8;
  private static final int MARGIN = 20;
  private static final int INNER_WIDTH = COLUMNS * CELL - GAP;
  private static final int SWEEP_HEIGHT = 4 * CELL;

  static final int WIDTH = INNER_WIDTH + 2 * MARGIN;
  static final int HEIGHT = SWEEP_HEIGHT + 3 * CELL + 2 * MARGIN;

  private static final int BACKGROUND = 0x202020;

  /** Skin, earth, leaf, water and sky: colours that a press can match, unlike the row above. */
  private static final int[] NATURAL = {
    0xF1D3C0, 0xD9A585, 0xA8704F, 0x60402F, 0xC9A95C, 0x8FA052,
    0x4B6E42, 0x5FA39B, 0x8DB4D9, 0x44608F, 0x85709F, 0xB5596B
  };

  private final ByteBuffer pixels = ByteBuffer.allocate(WIDTH * HEIGHT * 3);

  private Chart() {}

  /** Returns 8-bit RGB, the same on every machine. */
  static byte[] draw() {
    Chart chart = new Chart();
    chart.fill(0, 0, WIDTH, HEIGHT, (_, _) -> BACKGROUND);
    chart.fill(
        MARGIN,
        MARGIN,
        INNER_WIDTH,
        SWEEP_HEIGHT,
        (x, y) -> color(x / (double) INNER_WIDTH, 1 - y / (SWEEP_HEIGHT - 1.0)));
    int top = MARGIN + SWEEP_HEIGHT + GAP;
    int side = CELL - GAP;
    for (int i = 0; i < COLUMNS; i++) {
      int column = i;
      int left = MARGIN + column * CELL;
      chart.fill(left, top, side, side, (_, _) -> color(column / (double) COLUMNS, 0.5));
      chart.fill(left, top + CELL, side, side, (_, _) -> NATURAL[column]);
      chart.fill(
          left, top + 2 * CELL, side, (side - GAP) / 2, (_, _) -> grey(column / (COLUMNS - 1.0)));
    }
    chart.fill(
        MARGIN,
        top + 2 * CELL + CELL / 2,
        INNER_WIDTH,
        (side - GAP) / 2,
        (x, _) -> grey(x / (INNER_WIDTH - 1.0)));
    return chart.pixels.array();
  }

  private void fill(int left, int top, int width, int height, IntBinaryOperator colorAt) {
    for (int y = 0; y < height; y++) {
      pixels.position(3 * ((top + y) * WIDTH + left));
      for (int x = 0; x < width; x++) {
        int rgb = colorAt.applyAsInt(x, y);
        pixels.put((byte) (rgb >> 16)).putShort((short) rgb);
      }
    }
  }

  /** Runs from black through the purest colour of a hue to white. Both arguments are 0..1. */
  private static int color(double hue, double lightness) {
    int rgb = 0;
    for (int channel = 0; channel < 3; channel++) {
      double pure = Math.clamp(0.5 + StrictMath.cos(2 * Math.PI * (hue - channel / 3.0)), 0, 1);
      double value = ease(2 * lightness) * pure + ease(2 * lightness - 1) * (1 - pure);
      rgb = (rgb << 8) | (int) Math.round(255 * value);
    }
    return rgb;
  }

  private static double ease(double t) {
    double clipped = Math.clamp(t, 0, 1);
    return clipped * clipped * (3 - 2 * clipped);
  }

  private static int grey(double level) {
    return 0x010101 * (int) Math.round(255 * level);
  }
}
