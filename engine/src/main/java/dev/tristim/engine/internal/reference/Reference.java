package dev.tristim.engine.internal.reference;

import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Dataflow;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Pin;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.stage.Table;
import java.util.Arrays;

/** Evaluates a chain. An instance holds buffers, so it serves one thread. */
public final class Reference {
  private final Chain chain;
  private final TableInterpolator tables = new TableInterpolator();
  private final DataflowEvaluator formulas = new DataflowEvaluator(this::run);
  private double[] current;
  private double[] next;

  public Reference(Chain chain) {
    this.chain = chain;
    int widest =
        chain.stages().stream()
            .mapToInt(Stage::outputs)
            .reduce(chain.input().channels(), Math::max);
    current = new double[widest];
    next = new double[widest];
  }

  /** Returns what a chain makes of one colour. */
  public static double[] evaluate(Chain chain, double... color) {
    double[] result = new double[chain.output().channels()];
    new Reference(chain).evaluate(color, result);
    return result;
  }

  /** Writes what the chain makes of one colour. */
  public void evaluate(double[] color, double[] result) {
    for (Pin pin : chain.pins()) {
      if (isPinned(pin, color)) {
        Arrays.setAll(result, pin.outputs()::get);
        return;
      }
    }
    System.arraycopy(color, 0, current, 0, color.length);
    for (Stage stage : chain.stages()) {
      run(stage, current, next);
      double[] spare = current;
      current = next;
      next = spare;
    }
    System.arraycopy(current, 0, result, 0, result.length);
  }

  private static boolean isPinned(Pin pin, double[] color) {
    for (int channel = 0; channel < color.length; channel++) {
      if (!pin.inputs().get(channel).contains(color[channel])) {
        return false;
      }
    }
    return true;
  }

  private void run(Stage stage, double[] in, double[] out) {
    switch (stage) {
      case Curves curves -> {
        for (int channel = 0; channel < curves.inputs(); channel++) {
          out[channel] = curves.curves().get(channel).valueAt(in[channel]);
        }
      }
      case Dataflow flow -> formulas.evaluate(flow, in, out);
      case Matrix matrix -> multiply(matrix, in, out);
      case Table table -> tables.interpolate(table, in, out);
    }
  }

  private static void multiply(Matrix matrix, double[] in, double[] out) {
    for (int row = 0; row < matrix.outputs(); row++) {
      double sum = matrix.offset(row);
      for (int column = 0; column < matrix.inputs(); column++) {
        double coefficient = matrix.coefficient(row, column);
        // Skipped so that an overflow in one channel stays out of those that ignore it.
        if (coefficient != 0) {
          sum += coefficient * in[column];
        }
      }
      out[row] = sum;
    }
  }
}
