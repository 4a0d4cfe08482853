package dev.tristim.engine.internal.plan;

import static dev.tristim.engine.internal.kernel.ArithmeticKernels.COLUMNS_PER_PASS;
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

  /** Returns the planes of the result. The samples need not have been made finite. */
  public static int[] plan(ProgramBuilder program, Matrix matrix) {
    int channels = matrix.inputs();
    float[][] passes = new float[Math.ceilDiv(channels, COLUMNS_PER_PASS)][];
    Arrays.setAll(passes, pass -> columns(matrix, pass));
    program.retain(4L * passes.length * passes[0].length);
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

  private static void multiply(Kernels kernels, Tile tile, int channels, float[][] passes) {
    int sums = tile.afterPacked(channels);
    Arrays.fill(tile.planes, sums, sums + FEW_CHANNELS * tile.lanes(), 0);
    for (int pass = 0; pass < passes.length; pass++) {
      int packed = ProgramBuilder.PACKED + firstColumn(channels, pass);
      kernels
          .arithmetic()
          .addColumns(tile.planes, sums, packed, channels, passes[pass], tile.lanes());
    }
  }

  /** The last pass steps back, so that it reads nothing of the next pixel. */
  private static int firstColumn(int channels, int pass) {
    return Math.min(pass * COLUMNS_PER_PASS, channels - COLUMNS_PER_PASS);
  }

  private static float[] columns(Matrix matrix, int pass) {
    int first = firstColumn(matrix.inputs(), pass);
    float[] columns = new float[COLUMNS_PER_PASS * FEW_CHANNELS];
    for (int column = pass * COLUMNS_PER_PASS; column < first + COLUMNS_PER_PASS; column++) {
      for (int row = 0; row < matrix.outputs(); row++) {
        columns[(column - first) * FEW_CHANNELS + row] = (float) matrix.coefficient(row, column);
      }
    }
    return columns;
  }
}
