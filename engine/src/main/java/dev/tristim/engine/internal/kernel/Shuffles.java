package dev.tristim.engine.internal.kernel;

import static dev.tristim.engine.internal.kernel.Lanes.WIDTH;
import static dev.tristim.engine.internal.kernel.SampleKernels.FEW_CHANNELS;

import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Where samples go between planes and a run of one vector's worth of pixels. Unless noted, each
 * table is indexed first by the number of channels.
 */
final class Shuffles {

  static final int[][] PIXEL_OF_SAMPLE =
      table(FEW_CHANNELS * WIDTH, (channels, sample) -> sample / channels % WIDTH);
  static final int[][] CHANNEL_OF_SAMPLE =
      table(FEW_CHANNELS * WIDTH, (channels, sample) -> sample % channels);

  // Where a pixel's sample lies once the run's vectors, each shifted, have been blended into one.
  static final int[][] LANE_OF_PIXEL = table(WIDTH, Shuffles::laneOfPixel);
  static final int[][] PART_OF_LANE =
      table(
          WIDTH,
          (channels, lane) -> find(pixel -> laneOfPixel(channels, pixel), lane) * channels / WIDTH);

  /**
   * For each of three channels in turn, the pixel whose sample a lane holds in one of the run's
   * vectors.
   */
  static final int[] PIXEL_OF_THIRD_LANE =
      IntStream.range(0, 3 * WIDTH)
          .map(i -> find(pixel -> (3 * pixel + i / WIDTH) % WIDTH, i % WIDTH))
          .toArray();

  // Between pixels of bytes that lie side by side, and pixels that each fill a word.
  static final byte[][] TO_WORDS =
      bytes((channels, i) -> i / Integer.BYTES * channels + i % Integer.BYTES % channels);
  static final byte[][] FROM_WORDS =
      bytes((channels, i) -> i / channels % WIDTH * Integer.BYTES + i % channels);

  private Shuffles() {}

  /** Returns by how many lanes each vector of a run is shifted against the one before. */
  static int shift(int channels) {
    return channels % 2 == 0 ? 1 : 0;
  }

  private static int laneOfPixel(int channels, int pixel) {
    int sample = pixel * channels;
    return sample % WIDTH + sample / WIDTH * shift(channels);
  }

  private static int find(IntUnaryOperator laneOfPixel, int lane) {
    return IntStream.range(0, WIDTH)
        .filter(pixel -> laneOfPixel.applyAsInt(pixel) == lane)
        .findFirst()
        .orElseThrow();
  }

  private static int[][] table(int length, IntBinaryOperator entry) {
    int[][] table = new int[FEW_CHANNELS + 1][length];
    for (int channels = 1; channels <= FEW_CHANNELS; channels++) {
      for (int i = 0; i < length; i++) {
        table[channels][i] = entry.applyAsInt(channels, i);
      }
    }
    return table;
  }

  private static byte[][] bytes(IntBinaryOperator entry) {
    int[][] ints = table(Integer.BYTES * WIDTH, entry);
    byte[][] table = new byte[ints.length][ints[0].length];
    for (int channels = 1; channels <= FEW_CHANNELS; channels++) {
      for (int i = 0; i < ints[0].length; i++) {
        table[channels][i] = (byte) ints[channels][i];
      }
    }
    return table;
  }
}
