package dev.tristim.engine.internal.icc.calculator;

import dev.tristim.engine.internal.stage.Dataflow;
import dev.tristim.engine.internal.stage.DataflowBuilder;
import dev.tristim.engine.internal.stage.Operator;
import dev.tristim.engine.internal.stage.Value;
import java.util.List;
import java.util.stream.IntStream;

/** Runs a verified function once, on formulas instead of numbers. */
final class Lowering {
  private final DataflowBuilder builder;
  private final Work work;
  private int valuesCounted;

  private Lowering(DataflowBuilder builder, Work work) {
    this.builder = builder;
    this.work = work;
    valuesCounted = builder.size();
  }

  static Dataflow lower(List<Instruction> program, int inputs, int outputs, Work work) {
    DataflowBuilder builder = new DataflowBuilder(inputs);
    Frame end = new Lowering(builder, work).run(program, new Frame(builder));
    return builder.build(end.load(Frame.OUTPUTS, outputs));
  }

  private Frame run(List<Instruction> sequence, Frame start) {
    Frame frame = start;
    for (Instruction instruction : sequence) {
      switch (instruction) {
        case Instruction.Simple simple -> {
          frame.push(simple.action().apply(frame, frame.pop((int) simple.takes())));
          spend(simple.takes() + simple.gives() + simple.extraWork(), simple);
        }
        case Instruction.Branch branch -> frame = branch(branch, frame);
      }
    }
    return frame;
  }

  private Frame branch(Instruction.Branch branch, Frame start) {
    Value chooser = start.pop(1).getFirst();
    boolean isIf = branch.place().signature().equals("if  ");
    // Each key is false where its case is not taken. NaN takes an 'if', but no 'case'.
    List<Value> keys =
        isIf
            ? List.of(chooser)
            : IntStream.range(0, branch.cases().size())
                .mapToObj(i -> Functions.round(chooser).minus(i).abs().apply(Operator.LESS, 0.5))
                .toList();
    spend(keys.size(), branch);
    if (chooser.isConstant()) {
      for (int i = 0; i < keys.size(); i++) {
        if (!(keys.get(i).constant() < Functions.TRUE_FROM)) {
          return run(branch.cases().get(i), start);
        }
      }
      return run(branch.otherwise(), start);
    }
    spend(start.size(), branch);
    Frame joined = run(branch.otherwise(), start.copy());
    for (int i = 0; i < keys.size(); i++) {
      Frame taken = run(branch.cases().get(i), start.copy());
      joined = joined.whereFalse(keys.get(i), taken);
      spend((long) start.size() + taken.size() + joined.size(), branch);
    }
    return joined;
  }

  private void spend(long copies, Instruction instruction) {
    long built = (long) builder.size() - valuesCounted;
    valuesCounted = builder.size();
    work.spend(copies + built * Work.COPIES_PER_VALUE, instruction.place());
  }
}
