package dev.tristim.engine.internal.stage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Formulas with no branches, in which each value is assigned once. Values are numbered: first the
 * inputs, and then the results of each node in turn. Made by {@link DataflowBuilder}.
 */
public final class Dataflow implements Stage {
  /** Makes values from earlier ones. */
  public sealed interface Node {
    /** Returns the numbers of the values that the node reads. */
    default List<Integer> operands() {
      return List.of();
    }

    default int results() {
      return 1;
    }
  }

  /** A number. */
  public record Constant(double value) implements Node {}

  /** An operator's result. */
  public record Operation(Operator operator, List<Integer> operands) implements Node {}

  /** The outputs of a stage of another kind. */
  public record Call(Stage stage, List<Integer> operands) implements Node {
    @Override
    public int results() {
      return stage.outputs();
    }
  }

  private final int inputs;
  private final List<Node> nodes;
  private final List<Integer> results;
  private final int values;

  Dataflow(int inputs, List<Node> nodes, List<Integer> results) {
    this.inputs = inputs;
    this.nodes = List.copyOf(nodes);
    this.results = List.copyOf(results);
    values = inputs + nodes.stream().mapToInt(Node::results).sum();
  }

  @Override
  public int inputs() {
    return inputs;
  }

  @Override
  public int outputs() {
    return results.size();
  }

  public List<Node> nodes() {
    return nodes;
  }

  /** Returns the number of the value that each output takes. */
  public List<Integer> results() {
    return results;
  }

  /** Returns how many values there are. */
  public int values() {
    return values;
  }

  /** Returns this with each stage that it calls replaced by one of the same channels. */
  public Dataflow withCalls(UnaryOperator<Stage> replacement) {
    IdentityHashMap<Stage, Stage> replaced = new IdentityHashMap<>();
    List<Node> changed = new ArrayList<>();
    for (Node node : nodes) {
      changed.add(
          node instanceof Call call
              ? new Call(replaced.computeIfAbsent(call.stage(), replacement), call.operands())
              : node);
    }
    return new Dataflow(inputs, changed, results);
  }

  @Override
  public String summary() {
    long steps = nodes.stream().filter(node -> !(node instanceof Constant)).count();
    return "formulas " + inputs + " to " + outputs() + ": " + steps + " operations";
  }

  @Override
  public long retainedBytes() {
    Set<Stage> counted = Collections.newSetFromMap(new IdentityHashMap<>());
    long bytes = 64 + 20L * results.size();
    for (Node node : nodes) {
      bytes += 56 + 20L * node.operands().size();
      if (node instanceof Call call && counted.add(call.stage())) {
        bytes += call.stage().retainedBytes();
      }
    }
    return bytes;
  }
}
