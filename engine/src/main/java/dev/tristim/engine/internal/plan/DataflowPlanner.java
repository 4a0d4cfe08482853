package dev.tristim.engine.internal.plan;

import dev.tristim.engine.internal.stage.Dataflow;
import dev.tristim.engine.internal.stage.Operator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Plans formulas. A value has a plane from when it is computed until it is last read. Constants,
 * and products with a constant that are only added, become arguments of kernels instead.
 */
final class DataflowPlanner {
  private static final int NO_PLANE = -1;

  /** A value times a constant. */
  private record Term(int value, double scale) {}

  private final ProgramBuilder program;
  private final Dataflow flow;
  private final int[] planes;
  private final int[] readsLeft;
  private final Map<Integer, Double> constants = new HashMap<>();
  private final Map<Integer, Term> postponed = new HashMap<>();
  private final BitSet added = new BitSet();

  /** The values that lead to a rounding or a test for equality, where the last bit shows. */
  private final BitSet exact = new BitSet();

  private DataflowPlanner(ProgramBuilder program, Dataflow flow) {
    this.program = program;
    this.flow = flow;
    planes = new int[flow.values()];
    readsLeft = new int[flow.values()];
    Arrays.fill(planes, NO_PLANE);
  }

  static int[] plan(ProgramBuilder program, Dataflow flow, int[] input) {
    DataflowPlanner planner = new DataflowPlanner(program, flow);
    planner.survey();
    planner.assign(0, input);
    int next = flow.inputs();
    for (Dataflow.Node node : flow.nodes()) {
      switch (node) {
        case Dataflow.Constant constant -> planner.constants.put(next, constant.value());
        case Dataflow.Operation step -> planner.operate(step, next);
        case Dataflow.Call call ->
            planner.assign(
                next, Planner.stage(program, call.stage(), planner.take(call.operands()), false));
      }
      next += node.results();
    }
    return planner.take(flow.results());
  }

  private void survey() {
    flow.results().forEach(value -> readsLeft[value]++);
    int first = flow.values();
    for (Dataflow.Node node : flow.nodes().reversed()) {
      first -= node.results();
      node.operands().forEach(value -> readsLeft[value]++);
      if (node instanceof Dataflow.Operation(Operator operator, List<Integer> operands)) {
        if (operator == Operator.FLOOR || operator == Operator.EQUAL || exact.get(first)) {
          operands.forEach(exact::set);
        }
        if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
          operands.forEach(added::set);
        }
      }
    }
  }

  private void assign(int first, int... computed) {
    for (int i = 0; i < computed.length; i++) {
      planes[first + i] = computed[i];
      if (readsLeft[first + i] == 0) {
        program.release(computed[i]);
      }
    }
  }

  private void operate(Dataflow.Operation step, int result) {
    int a = step.operands().getFirst();
    int b = step.operands().getLast();
    Operator operator = step.operator();
    if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
      sum(term(a, 1), term(b, operator == Operator.ADD ? 1 : -1), result);
    } else if (operator == Operator.MULTIPLY && (isConstant(a) || isConstant(b))) {
      Term product = isConstant(a) ? new Term(b, constant(a)) : new Term(a, constant(b));
      if (readsLeft[result] == 1 && added.get(result)) {
        postponed.put(result, product);
      } else {
        // Adding minus zero changes nothing, not even the sign of a zero.
        affine(product, -0.0, result);
      }
    } else {
      int[] operands = step.operands().stream().mapToInt(this::plane).toArray();
      int target = program.allocate();
      OperatorPlanner.plan(program, operator, target, operands, exact.get(result));
      step.operands().forEach(this::finishRead);
      assign(result, target);
    }
  }

  private Term term(int value, double sign) {
    Term product = postponed.remove(value);
    return product == null ? new Term(value, sign) : new Term(product.value, sign * product.scale);
  }

  private void sum(Term a, Term b, int result) {
    if (isConstant(a.value)) {
      affine(b, a.scale * constant(a.value), result);
    } else if (isConstant(b.value)) {
      affine(a, b.scale * constant(b.value), result);
    } else if (a.scale != 1 && b.scale == 1) {
      sum(b, a, result);
    } else if (a.scale != 1) {
      int target = program.allocate();
      OperatorPlanner.affine(program, target, plane(a.value), a.scale, -0.0);
      OperatorPlanner.sum(program, target, target, plane(b.value), b.scale);
      finishRead(a.value);
      finishRead(b.value);
      assign(result, target);
    } else {
      int x = plane(a.value);
      int y = plane(b.value);
      // Released first, so that a running sum stays in its plane.
      finishRead(b.value);
      finishRead(a.value);
      int target = program.allocate();
      OperatorPlanner.sum(program, target, x, y, b.scale);
      assign(result, target);
    }
  }

  private void affine(Term term, double offset, int result) {
    int x = plane(term.value);
    finishRead(term.value);
    int target = program.allocate();
    OperatorPlanner.affine(program, target, x, term.scale, offset);
    assign(result, target);
  }

  /** Returns planes of these values that the caller may overwrite and must release. */
  private int[] take(List<Integer> values) {
    int[] taken = new int[values.size()];
    for (int i = 0; i < taken.length; i++) {
      int value = values.get(i);
      int plane = plane(value);
      if (isConstant(value) || --readsLeft[value] == 0) {
        taken[i] = plane;
        planes[value] = NO_PLANE;
      } else {
        taken[i] = program.allocate();
        program.affine(taken[i], plane, 1, 0);
      }
    }
    return taken;
  }

  private int plane(int value) {
    if (planes[value] == NO_PLANE) {
      planes[value] = program.allocate();
      program.fill(planes[value], constant(value));
    }
    return planes[value];
  }

  /** A constant is filled in for each read, as thousands of them would crowd the cache. */
  private void finishRead(int value) {
    if ((isConstant(value) || --readsLeft[value] == 0) && planes[value] != NO_PLANE) {
      program.release(planes[value]);
      planes[value] = NO_PLANE;
    }
  }

  private boolean isConstant(int value) {
    return constants.containsKey(value);
  }

  private double constant(int value) {
    return Objects.requireNonNull(constants.get(value));
  }
}
