package dev.tristim.engine.internal.plan;

import static dev.tristim.engine.internal.kernel.ArithmeticKernels.COLUMNS_PER_PASS;
import static dev.tristim.engine.internal.kernel.SampleKernels.FEW_CHANNELS;

import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Matrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Applies a matrix from many channels to a few, as from spectra to XYZ, to pixels that are still
 * packed. Taking them apart into planes would cost more than the matrix.
 */
public final class PackedMatrix {
  private PackedMatrix() {}

  /**
   * Returns the first stage of a chain, if it is such a matrix.
   *
   * @param bare whether the packed samples are the stage's inputs as they stand
   */
  public static @Nullable Matrix leading(Chain chain, boolean bare) {
    return bare
            && chain.pin() == null
            && !chain.stages().isEmpty()
            && chain.stages().getFirst() instanceof Matrix matrix
            && matrix.inputs() >= COLUMNS_PER_PASS
            && matrix.outputs() <= FEW_CHANNELS
        ? matrix
        : null;
  }

  /** Returns the planes of the result. */
  public static int[] plan(ProgramBuilder program, Matrix matrix) {
    int channels = matrix.inputs();
    program.add(
        (_, t) ->
            Arrays.fill(
                t.planes,
                t.afterPacked(channels),
                t.afterPacked(channels) + FEW_CHANNELS * t.lanes(),
                0));
    for (int done = 0; done < channels; done += COLUMNS_PER_PASS) {
      // The last pass steps back, so that it reads nothing of the next pixel.
      int first = Math.min(done, channels - COLUMNS_PER_PASS);
      float[] columns = new float[COLUMNS_PER_PASS * FEW_CHANNELS];
      for (int column = done; column < first + COLUMNS_PER_PASS; column++) {
        for (int row = 0; row < matrix.outputs(); row++) {
          columns[(column - first) * FEW_CHANNELS + row] = (float) matrix.coefficient(row, column);
        }
      }
      program.retain(4L * columns.length);
      program.add(
          (k, t) ->
              k.arithmetic()
                  .addColumns(
                      t.planes,
                      t.afterPacked(channels),
                      ProgramBuilder.PACKED + first,
                      channels,
                      columns,
                      t.lanes()));
    }
    int[] planes = program.allocate(matrix.outputs());
    for (int row = 0; row < planes.length; row++) {
      int plane = planes[row];
      int lane = row;
      program.add(
          (k, t) ->
              k.samples()
                  .extract(
                      t.planes, plane, t.afterPacked(channels), FEW_CHANNELS, lane, t.lanes()));
      program.affine(plane, plane, 1, matrix.offset(row));
    }
    return planes;
  }
}
