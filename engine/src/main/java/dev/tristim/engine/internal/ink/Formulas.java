package dev.tristim.engine.internal.ink;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.optimize.Optimizer;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.DataflowBuilder;
import dev.tristim.engine.internal.stage.Table;
import dev.tristim.engine.internal.stage.Value;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The values from which a rule makes its inks. */
final class Formulas {
  private final Chain chain;
  private final DataflowBuilder flow;

  Formulas(Chain chain) {
    this.chain = chain;
    flow = new DataflowBuilder(chain.input().channels());
  }

  /** Returns the link's input, clipped to 0..1. */
  List<Value> input() {
    return flow.inputs().stream().map(Formulas::unit).toList();
  }

  List<Value> unclippedInput() {
    return flow.inputs();
  }

  /** Returns the inks that the link gives without the rule. */
  List<Value> inks() {
    return flow.apply(Optimizer.optimize(chain).stages(), flow.inputs()).stream()
        .map(Formulas::unit)
        .toList();
  }

  List<Value> lookUp(Table table, List<Value> position) {
    return flow.apply(List.of(table), position);
  }

  Value constant(double value) {
    return flow.constant(value);
  }

  /** Returns the link with these inks as its result. */
  Chain giving(IntFunction<Value> ink) {
    return chain.withStages(
        List.of(flow.build(IntStream.range(0, chain.output().channels()).mapToObj(ink).toList())));
  }

  static Value unit(Value value) {
    return value.apply(Curve.Clip.UNIT);
  }

  static Value sum(List<Value> values) {
    return values.stream().reduce(Value::plus).orElseThrow();
  }

  /** Returns 1 at no distance, falling evenly to 0 at the reach. */
  static Value nearness(Value distance, double reach) {
    return unit(distance.times(-1 / reach).plus(1));
  }
}
