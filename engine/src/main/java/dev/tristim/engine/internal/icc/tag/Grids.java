package dev.tristim.engine.internal.icc.tag;

import dev.tristim.engine.internal.stage.Table;
import dev.tristim.engine.internal.support.Errors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Reads the colour lookup tables that several tag types share. */
public final class Grids {
  private static final int MAX_AXES = 16;

  private Grids() {}

  /** Reads the sixteen-byte list of grid points. */
  public static int[] points(Block block, int offset, int inputs) {
    checkAxes(inputs);
    return IntStream.range(0, inputs).map(axis -> block.u8(offset + axis)).toArray();
  }

  /** Returns how many values a grid holds, after checking that the block could hold that many. */
  public static long valueCount(Block block, int[] gridPoints, int outputs) {
    checkAxes(gridPoints.length);
    long count = outputs;
    for (int points : gridPoints) {
      if (points < 2) {
        throw Errors.invalid(
            "the table has %d grid points on an axis, where at least 2 are needed", points);
      }
      count *= points;
      if (count > block.size()) {
        throw Errors.invalid(
            "truncated: a table with grid %s and %d outputs does not fit in %d bytes",
            Arrays.toString(gridPoints), outputs, block.size());
      }
    }
    return count;
  }

  public static Table read(
      Block block,
      int offset,
      int[] gridPoints,
      int outputs,
      NumberType type,
      Table.Interpolation interpolation) {
    float[] values = block.numbers(offset, valueCount(block, gridPoints, outputs), type);
    return new Table(gridPoints, outputs, values, interpolation);
  }

  private static void checkAxes(int inputs) {
    if (inputs < 1 || inputs > MAX_AXES) {
      throw Errors.invalid("a table has 1 to %d inputs, not %d", MAX_AXES, inputs);
    }
  }
}
