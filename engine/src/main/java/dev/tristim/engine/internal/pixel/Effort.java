package dev.tristim.engine.internal.pixel;

import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Dataflow;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.stage.Table;

/** Roughly how many operations a pixel takes. Links differ by a factor of a million. */
final class Effort {
  private static final double CURVE = 8;

  private Effort() {}

  /** Returns how many pixels so many operations convert, which may be none. */
  static long pixelsWithin(long operations, Chain chain) {
    return (long) (operations / (1 + chain.stages().stream().mapToDouble(Effort::of).sum()));
  }

  private static double of(Stage stage) {
    return switch (stage) {
      case Curves curves -> CURVE * curves.inputs();
      case Matrix matrix -> (double) matrix.inputs() * matrix.outputs();
      case Table table -> Math.scalb((double) table.outputs(), table.inputs());
      case Dataflow flow ->
          flow.nodes().stream()
              .mapToDouble(node -> node instanceof Dataflow.Call call ? of(call.stage()) : 1)
              .sum();
    };
  }
}
