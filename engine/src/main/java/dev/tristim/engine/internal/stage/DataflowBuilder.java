package dev.tristim.engine.internal.stage;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a {@link Dataflow} from expressions of {@link Value}s. Constants fold, an expression that
 * occurs twice is computed once, and one that no output needs is left out.
 */
public final class DataflowBuilder {
  private final int inputs;
  private final List<Value> values = new ArrayList<>();

  /** The number of each node's first result, in ascending order. */
  private final Map<Dataflow.Node, Integer> nodes = new LinkedHashMap<>();

  public DataflowBuilder(int inputs) {
    this.inputs = inputs;
    for (int i = 0; i < inputs; i++) {
      values.add(new Value(this, i, OptionalDouble.empty()));
    }
  }

  public Value input(int channel) {
    return values.get(Objects.checkIndex(channel, inputs));
  }

  public List<Value> inputs() {
    return List.copyOf(values.subList(0, inputs));
  }

  /** Returns how many values have been built, needed or not. */
  public int size() {
    return values.size();
  }

  public Value constant(double value) {
    return values.get(add(new Dataflow.Constant(value)));
  }

  public Value apply(Operator operator, Value... operands) {
    if (operands.length != operator.operands()) {
      throw new IllegalArgumentException(operands.length + " operands for " + operator);
    }
    Value simpler = simplify(operator, operands);
    return simpler != null
        ? simpler
        : values.get(add(new Dataflow.Operation(operator, numbers(List.of(operands)))));
  }

  /** Returns what stages make of the arguments. */
  public List<Value> apply(List<? extends Stage> stages, List<Value> arguments) {
    List<Value> current = arguments;
    for (Stage stage : stages) {
      if (stage.inputs() != current.size()) {
        throw new IllegalArgumentException(current.size() + " channels into " + stage.summary());
      }
      current = stage instanceof Dataflow flow ? inline(flow, current) : call(stage, current);
    }
    return current;
  }

  public Dataflow build(Value... outputs) {
    return build(List.of(outputs));
  }

  public Dataflow build(List<Value> outputs) {
    int[] renumbered = IntStream.range(0, values.size()).toArray();
    UnaryOperator<List<Integer>> renumber = old -> old.stream().map(i -> renumbered[i]).toList();
    List<Dataflow.Node> kept = new ArrayList<>();
    int next = inputs;
    for (Map.Entry<Dataflow.Node, Integer> entry : schedule(outputs)) {
      kept.add(
          switch (entry.getKey()) {
            case Dataflow.Constant constant -> constant;
            case Dataflow.Operation step ->
                new Dataflow.Operation(step.operator(), renumber.apply(step.operands()));
            case Dataflow.Call call ->
                new Dataflow.Call(call.stage(), renumber.apply(call.operands()));
          });
      for (int i = 0; i < entry.getKey().results(); i++) {
        renumbered[entry.getValue() + i] = next++;
      }
    }
    return new Dataflow(inputs, kept, renumber.apply(numbers(outputs)));
  }

  /**
   * Returns the nodes that the outputs need, depth first. Finishing one output before starting the
   * next keeps few values alive, so that their planes stay in cache.
   */
  private List<Map.Entry<Dataflow.Node, Integer>> schedule(List<Value> outputs) {
    List<Map.Entry<Dataflow.Node, Integer>> makers = new ArrayList<>();
    for (Map.Entry<Dataflow.Node, Integer> entry : nodes.entrySet()) {
      makers.addAll(Collections.nCopies(entry.getKey().results(), entry));
    }
    List<Map.Entry<Dataflow.Node, Integer>> order = new ArrayList<>();
    BitSet opened = new BitSet();
    BitSet done = new BitSet();
    done.set(0, inputs);
    Deque<Integer> pending = new ArrayDeque<>(numbers(outputs));
    while (!pending.isEmpty()) {
      int value = pending.getFirst();
      if (done.get(value)) {
        pending.removeFirst();
        continue;
      }
      Map.Entry<Dataflow.Node, Integer> maker = makers.get(value - inputs);
      if (opened.get(value)) {
        order.add(maker);
        done.set(maker.getValue(), maker.getValue() + maker.getKey().results());
      } else {
        opened.set(value);
        maker.getKey().operands().reversed().forEach(pending::push);
      }
    }
    return order;
  }

  /** Only rewrites that also hold for infinities and NaN: {@code x * 0} stays. */
  private @Nullable Value simplify(Operator operator, Value[] operands) {
    if (Arrays.stream(operands).allMatch(Value::isConstant)) {
      double[] x = Arrays.copyOf(Arrays.stream(operands).mapToDouble(Value::constant).toArray(), 4);
      return constant(operator.apply(x[0], x[1], x[2], x[3]));
    }
    Value a = operands[0];
    return switch (operator) {
      case MULTIPLY -> a.is(1) ? operands[1] : operands[1].is(1) ? a : null;
      case DIVIDE -> operands[1].is(1) ? a : null;
      case POWER -> operands[1].is(1) ? a : operands[1].is(2) ? a.times(a) : null;
      case IF_LESS -> {
        if (a.isConstant() && operands[1].isConstant()) {
          yield operands[a.constant() < operands[1].constant() ? 2 : 3];
        }
        yield operands[2].equals(operands[3]) ? operands[2] : null;
      }
      default -> null;
    };
  }

  private List<Value> call(Stage stage, List<Value> arguments) {
    int first = add(new Dataflow.Call(stage, numbers(arguments)));
    return List.copyOf(values.subList(first, first + stage.outputs()));
  }

  private List<Value> inline(Dataflow flow, List<Value> arguments) {
    List<Value> inner = new ArrayList<>(arguments);
    for (Dataflow.Node node : flow.nodes()) {
      List<Value> operands = node.operands().stream().map(inner::get).toList();
      switch (node) {
        case Dataflow.Constant constant -> inner.add(constant(constant.value()));
        case Dataflow.Operation step ->
            inner.add(apply(step.operator(), operands.toArray(Value[]::new)));
        case Dataflow.Call call -> inner.addAll(call(call.stage(), operands));
      }
    }
    return flow.results().stream().map(inner::get).toList();
  }

  /** Returns the number of the node's first result. */
  private int add(Dataflow.Node node) {
    Integer earlier = nodes.putIfAbsent(node, values.size());
    if (earlier != null) {
      return earlier;
    }
    OptionalDouble known =
        node instanceof Dataflow.Constant constant
            ? OptionalDouble.of(constant.value())
            : OptionalDouble.empty();
    for (int i = 0; i < node.results(); i++) {
      values.add(new Value(this, values.size(), known));
    }
    return values.size() - node.results();
  }

  private static List<Integer> numbers(List<Value> values) {
    return values.stream().map(Value::number).toList();
  }
}
