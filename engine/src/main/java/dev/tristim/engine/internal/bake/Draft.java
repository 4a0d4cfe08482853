package dev.tristim.engine.internal.bake;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.Sampled;
import dev.tristim.engine.internal.optimize.Optimizer;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Dataflow;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Pin;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.stage.Table;
import java.util.ArrayList;
import java.util.List;

/** Draft precision: a chain baked into one table, where that is cheaper and loses no input. */
public final class Draft {
  /** 33 points for three inputs and 17 for four, which stay in the second-level cache. */
  private static final int NODES = 17 * 17 * 17 * 17;

  private static final int MAX_INPUTS = 4;

  /** How many times the cost of the table a chain must have, to be worth the error. */
  private static final double GAIN = 1.3;

  private Draft() {}

  /**
   * Returns the baked chain, or else the one given.
   *
   * @param codes whether the input cannot leave the range of its integer encoding
   */
  public static Chain of(Chain chain, boolean codes) {
    Space input = chain.input();
    int inputs = input.channels();
    int outputs = chain.output().channels();
    int points = inputs < 3 ? Baker.gridWithin(NODES, inputs, 256) : inputs == 3 ? 33 : 17;
    if (inputs > MAX_INPUTS
        || input.tail() != null
        || StrictMath.pow(points, inputs) * outputs > Baker.MAX_VALUES) {
      return chain;
    }
    List<Stage> stages = new ArrayList<>(chain.stages());
    stages.addFirst(Curves.of(inputs, input::decoding));
    stages = Optimizer.optimize(chain.withStages(stages)).stages();
    double baked = inputs + tableCost(inputs, outputs) + outputs;
    if (stages.stream().mapToDouble(Draft::cost).sum() < GAIN * baked
        || !(codes || clipsToUnit(stages.getFirst()))) {
      return chain;
    }
    Target target = new Target(Target.interpolationFor(input), false, true, false, false);
    // Pinning black must not change which table is chosen for the other colours.
    Baked table = Baker.bake(chain.withoutPin(Pin.Color.BLACK), points, target);
    return table.toChain(input, chain.output()).withPins(chain.pins());
  }

  private static boolean clipsToUnit(Stage first) {
    return first instanceof Table
        || (first instanceof Curves curves
            && curves.curves().stream().allMatch(Draft::clipsToUnit));
  }

  private static boolean clipsToUnit(Curve curve) {
    Curve first = curve.parts().isEmpty() ? curve : curve.parts().getFirst();
    return first instanceof Sampled
        || (first instanceof Curve.Clip clip && clip.low() >= 0 && clip.high() <= 1);
  }

  /** Returns a rough cost, in curves on one channel. */
  private static double cost(Stage stage) {
    return switch (stage) {
      case Curves curves ->
          curves.curves().stream()
              .flatMap(curve -> curve.parts().stream())
              .filter(part -> !(part instanceof Curve.Linear || part instanceof Curve.Clip))
              .count();
      case Matrix matrix -> matrix.inputs() * (matrix.outputs() / 9.0);
      case Table table -> tableCost(table.inputs(), table.outputs());
      case Dataflow flow -> 5.0 * (flow.inputs() + flow.outputs());
    };
  }

  private static double tableCost(int inputs, int outputs) {
    return 4.0 * (1 << Math.max(0, inputs - 3)) * Math.ceilDiv(outputs, 4);
  }
}
