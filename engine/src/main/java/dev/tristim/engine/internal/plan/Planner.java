package dev.tristim.engine.internal.plan;

import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Dataflow;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.stage.Table;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Adds the ops that take planes through a chain. Each method returns the planes of the result. */
public final class Planner {
  private Planner() {}

  /**
   * Plans a chain on the kernels.
   *
   * @param byteCodes whether the input holds only whole numbers from 0 to 255
   */
  public static int[] onKernels(
      ProgramBuilder program, Chain chain, int[] input, boolean byteCodes) {
    List<PinPlanner> pins =
        chain.pins().stream().map(pin -> new PinPlanner(program, pin, input)).toList();
    int[] planes = stages(program, chain.stages(), input, byteCodes);
    pins.forEach(pinned -> pinned.overwrite(planes));
    return planes;
  }

  /** Plans stages in turn, with no pin. */
  public static int[] stages(
      ProgramBuilder program, List<Stage> written, int[] input, boolean byteCodes) {
    List<Stage> stages = TableFolder.fold(program, written);
    int[] planes = input;
    for (int i = 0; i < stages.size(); i++) {
      boolean codes = byteCodes && i == 0;
      if (stages.get(i) instanceof Curves curves
          && i + 1 < stages.size()
          && stages.get(i + 1) instanceof Table table) {
        planes = TablePlanner.plan(program, curves, codes, table, planes);
        i++;
      } else {
        planes = stage(program, stages.get(i), planes, codes);
      }
    }
    return planes;
  }

  /** Plans a stage, which takes over the planes of its input. */
  static int[] stage(ProgramBuilder program, Stage stage, int[] planes, boolean byteCodes) {
    return switch (stage) {
      case Curves curves -> CurvePlanner.plan(program, curves, planes, byteCodes);
      case Dataflow flow -> DataflowPlanner.plan(program, flow, planes);
      case Matrix matrix -> matrix(program, matrix, planes);
      case Table table -> TablePlanner.plan(program, table, planes);
    };
  }

  /** Plans a chain on the reference evaluator. */
  public static int[] onReference(ProgramBuilder program, Chain chain, int[] input) {
    int[] output = program.allocate(chain.output().channels());
    program.add(
        (_, tile) -> {
          Reference reference = new Reference(chain);
          double[] color = new double[input.length];
          double[] result = new double[output.length];
          for (int pixel = 0; pixel < tile.pixels(); pixel++) {
            for (int channel = 0; channel < input.length; channel++) {
              color[channel] = tile.planes[input[channel] + pixel];
            }
            reference.evaluate(color, result);
            for (int channel = 0; channel < output.length; channel++) {
              tile.planes[output[channel] + pixel] = (float) result[channel];
            }
          }
        });
    return output;
  }

  private static int[] matrix(ProgramBuilder program, Matrix matrix, int[] input) {
    int[] output = program.allocate(matrix.outputs());
    for (int row = 0; row < output.length; row++) {
      matrixRow(program, matrix, row, input, output[row]);
    }
    program.release(input);
    return output;
  }

  private static void matrixRow(
      ProgramBuilder program, Matrix matrix, int row, int[] input, int target) {
    int[] columns =
        IntStream.range(0, input.length)
            .filter(column -> matrix.coefficient(row, column) != 0)
            .toArray();
    int[] x = Arrays.stream(columns).map(column -> input[column]).toArray();
    float[] c = new float[columns.length];
    for (int i = 0; i < c.length; i++) {
      c[i] = (float) matrix.coefficient(row, columns[i]);
    }
    float offset = (float) matrix.offset(row);
    if (x.length >= 3) {
      program.add(
          (k, t) ->
              k.arithmetic()
                  .affine3(
                      t.planes, target, x[0], x[1], x[2], c[0], c[1], c[2], offset, t.lanes()));
    } else if (x.length == 2) {
      program.add(
          (k, t) ->
              k.arithmetic().affine2(t.planes, target, x[0], x[1], c[0], c[1], offset, t.lanes()));
    } else if (x.length > 0) {
      program.affine(target, x[0], c[0], offset);
    } else {
      program.fill(target, offset);
    }
    if (x.length > 3) {
      program.retain(8L * x.length);
      program.add(
          (k, t) -> {
            int i = 3;
            for (; i + 4 <= x.length; i += 4) {
              k.arithmetic().addScaled4(t.planes, target, x, c, i, t.lanes());
            }
            for (; i < x.length; i++) {
              k.arithmetic().addScaled(t.planes, target, x[i], c[i], t.lanes());
            }
          });
    }
  }
}
