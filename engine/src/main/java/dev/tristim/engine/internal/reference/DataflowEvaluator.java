package dev.tristim.engine.internal.reference;

import dev.tristim.engine.internal.stage.Dataflow;
import dev.tristim.engine.internal.stage.Operator;
import dev.tristim.engine.internal.stage.Stage;
import java.util.List;

/** Evaluates formulas for one pixel. An instance holds buffers, so it serves one thread. */
final class DataflowEvaluator {
  /** Runs a stage of another kind. */
  interface Callee {
    void run(Stage stage, double[] in, double[] out);
  }

  private final Callee callee;
  private double[] values = new double[0];
  private double[] operands = new double[Operator.IF_LESS.operands()];
  private double[] results = new double[0];

  DataflowEvaluator(Callee callee) {
    this.callee = callee;
  }

  void evaluate(Dataflow flow, double[] in, double[] out) {
    values = atLeast(values, flow.values());
    System.arraycopy(in, 0, values, 0, flow.inputs());
    int next = flow.inputs();
    for (Dataflow.Node node : flow.nodes()) {
      operands = atLeast(operands, node.operands().size());
      gather(node.operands(), operands);
      switch (node) {
        case Dataflow.Constant constant -> values[next] = constant.value();
        case Dataflow.Operation step ->
            values[next] =
                step.operator().apply(operands[0], operands[1], operands[2], operands[3]);
        case Dataflow.Call call -> {
          results = atLeast(results, call.results());
          callee.run(call.stage(), operands, results);
          System.arraycopy(results, 0, values, next, call.results());
        }
      }
      next += node.results();
    }
    gather(flow.results(), out);
  }

  private void gather(List<Integer> numbers, double[] into) {
    for (int i = 0; i < numbers.size(); i++) {
      into[i] = values[numbers.get(i)];
    }
  }

  private static double[] atLeast(double[] buffer, int length) {
    return buffer.length >= length ? buffer : new double[length];
  }
}
