package dev.tristim.engine.internal.icc.calculator;

import dev.tristim.engine.internal.stage.DataflowBuilder;
import dev.tristim.engine.internal.stage.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/** A calculator's stack and channels at one point of its function, as formulas of its inputs. */
final class Frame {
  /** Where the output channels start, after the temporary ones. */
  static final int OUTPUTS = 1 << 16;

  private final DataflowBuilder builder;
  private final List<Value> stack = new ArrayList<>();
  private final Map<Integer, Value> channels = new HashMap<>();

  /** How many values lie under the stack, out of reach of every later operation but 'scnt'. */
  private Value buried;

  Frame(DataflowBuilder builder) {
    this.builder = builder;
    buried = builder.constant(0);
  }

  Frame copy() {
    Frame copy = new Frame(builder);
    copy.stack.addAll(stack);
    copy.channels.putAll(channels);
    copy.buried = buried;
    return copy;
  }

  DataflowBuilder builder() {
    return builder;
  }

  /** Returns how many values a copy or a join handles. */
  int size() {
    return stack.size() + channels.size();
  }

  Value depth() {
    return buried.plus(stack.size());
  }

  List<Value> pop(int count) {
    List<Value> top = stack.subList(stack.size() - count, stack.size());
    List<Value> popped = List.copyOf(top);
    top.clear();
    return popped;
  }

  void push(List<Value> values) {
    stack.addAll(values);
  }

  List<Value> inputs(int first, int count) {
    return IntStream.range(first, first + count).mapToObj(builder::input).toList();
  }

  List<Value> load(int first, int count) {
    return IntStream.range(first, first + count).mapToObj(this::channel).toList();
  }

  private Value channel(int index) {
    Value value = channels.get(index);
    return value != null ? value : builder.constant(0);
  }

  void store(int first, List<Value> values) {
    for (int i = 0; i < values.size(); i++) {
      channels.put(first + i, values.get(i));
    }
  }

  /**
   * Returns the frame that is this one where the key is below one half, and the other elsewhere.
   *
   * <p>Stacks of different depths are lined up at the top, and cut to the shorter. Nothing is lost:
   * the verifier has shown that the rest of the function does not underflow even that one.
   */
  Frame whereFalse(Value key, Frame other) {
    BinaryOperator<Value> choose =
        (mine, theirs) ->
            mine.equals(theirs) ? mine : key.ifLess(Functions.TRUE_FROM, mine, theirs);
    Frame joined = new Frame(builder);
    int kept = Math.min(stack.size(), other.stack.size());
    int myCut = stack.size() - kept;
    int theirCut = other.stack.size() - kept;
    for (int i = 0; i < kept; i++) {
      joined.stack.add(choose.apply(stack.get(myCut + i), other.stack.get(theirCut + i)));
    }
    joined.buried = choose.apply(buried.plus(myCut), other.buried.plus(theirCut));
    for (Frame side : List.of(this, other)) {
      for (int index : side.channels.keySet()) {
        joined.channels.computeIfAbsent(index, i -> choose.apply(channel(i), other.channel(i)));
      }
    }
    return joined;
  }
}
