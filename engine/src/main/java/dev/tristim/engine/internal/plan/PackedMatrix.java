package dev.tristim.engine.internal.plan;

import static dev.tristim.engine.internal.kernel.ArithmeticKernels.PACKED_ROWS;
import static dev.tristim.engine.internal.kernel.ArithmeticKernels.RUNS_PER_PASS;
import static dev.tristim.engine.internal.kernel.ArithmeticKernels.RUN_COLUMNS;
import static dev.tristim.engine.internal.kernel.SampleKernels.FEW_CHANNELS;

import dev.tristim.engine.internal.kernel.Kernels;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Matrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Applies a matrix from many channels to a few, as from spectra to XYZ, to pixels that are still
 * packed. Taking them apart into planes would cost more than the matrix.
 */
public final class PackedMatrix {
  private static final int MIN_COLUMNS = 12;
  private static final int PASS_COLUMNS = RUNS_PER_PASS * RUN_COLUMNS;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Pass(int[] starts, float[] rows) {}

  private PackedMatrix() {}

  /**
   * Returns the first stage of a chain, if it is such a matrix.
   *
   * @param bare whether the packed samples are the stage's inputs as they stand
   */
  public static @Nullable Matrix leading(Chain chain, boolean bare) {
    return bare
            && chain.pins().isEmpty()
            && !chain.stages().isEmpty()
            && chain.stages().getFirst() instanceof Matrix matrix
            && matrix.inputs() >= MIN_COLUMNS
            && matrix.outputs() <= PACKED_ROWS
        ? matrix
        : null;
  }

  /** Returns the planes of the result. The samples need not have been made finite. */
  public static int[] plan(ProgramBuilder program, Matrix matrix) {
    int channels = matrix.inputs();
    Pass[] passes = new Pass[Math.ceilDiv(channels, PASS_COLUMNS)];
    Arrays.setAll(passes, pass -> pass(matrix, pass * PASS_COLUMNS));
    program.retain(4L * passes.length * PACKED_ROWS * PASS_COLUMNS);
    program.add(
        (k, t) -> {
          multiply(k, t, channels, passes);
          // A sample that is not finite spoils its sums, which are far fewer to look at.
          if (!k.arithmetic()
              .allFinite(t.planes, t.afterPacked(channels), FEW_CHANNELS * t.lanes())) {
            k.arithmetic().makeFinite(t.planes, ProgramBuilder.PACKED, channels * t.lanes());
            multiply(k, t, channels, passes);
          }
        });
    int[] planes = program.allocate(matrix.outputs());
    program.add(
        (k, t) ->
            k.samples().split(t.planes, planes, t.afterPacked(channels), FEW_CHANNELS, t.lanes()));
    for (int row = 0; row < planes.length; row++) {
      program.affine(planes[row], planes[row], 1, matrix.offset(row));
    }
    return planes;
  }

  private static void multiply(Kernels kernels, Tile tile, int channels, Pass[] passes) {
    int sums = tile.afterPacked(channels);
    Arrays.fill(tile.planes, sums, sums + RUN_COLUMNS * tile.lanes(), 0);
    for (Pass pass : passes) {
      kernels
          .arithmetic()
          .addColumns(
              tile.planes,
              sums,
              ProgramBuilder.PACKED,
              channels,
              pass.starts,
              pass.rows,
              tile.lanes());
    }
    kernels.arithmetic().addHalves(tile.planes, sums, tile.lanes());
  }

  /**
   * The last runs step back, with zeros for what is done, so that they read nothing of the next
   * pixel.
   */
  private static Pass pass(Matrix matrix, int firstColumn) {
    int[] starts = new int[RUNS_PER_PASS];
    float[] rows = new float[PACKED_ROWS * PASS_COLUMNS];
    for (int run = 0; run < RUNS_PER_PASS; run++) {
      int first = firstColumn + run * RUN_COLUMNS;
      starts[run] = Math.min(first, matrix.inputs() - RUN_COLUMNS);
      for (int column = first; column < starts[run] + RUN_COLUMNS; column++) {
        for (int row = 0; row < matrix.outputs(); row++) {
          rows[row * PASS_COLUMNS + run * RUN_COLUMNS + column - starts[run]] =
              (float) matrix.coefficient(row, column);
        }
      }
    }
    return new Pass(starts, rows);
  }
}
