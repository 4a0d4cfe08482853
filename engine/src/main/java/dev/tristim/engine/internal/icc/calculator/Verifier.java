package dev.tristim.engine.internal.icc.calculator;

import java.util.List;

/** Checks the stack on every path through a function, even one never taken, and sums its work. */
final class Verifier {
  /** The least and the most values that the paths to one point leave on the stack. */
  private record Depth(long least, long most) {}

  private final Limits limits;
  private long deepestStack;
  private long work;

  Verifier(Limits limits) {
    this.limits = limits;
  }

  void verify(List<Instruction> program) {
    follow(program, new Depth(0, 0));
  }

  long deepestStack() {
    return deepestStack;
  }

  /** Returns the steps for each pixel. Every branch counts, as the lanes of a vector take all. */
  long work() {
    return work;
  }

  private Depth follow(List<Instruction> sequence, Depth start) {
    Depth depth = start;
    for (Instruction instruction : sequence) {
      depth =
          switch (instruction) {
            case Instruction.Simple simple -> {
              work += simple.extraWork();
              yield step(depth, simple.takes(), simple.gives(), simple.place());
            }
            case Instruction.Branch branch -> branch(branch, step(depth, 1, 0, branch.place()));
          };
    }
    return depth;
  }

  private Depth branch(Instruction.Branch branch, Depth start) {
    Depth joined = follow(branch.otherwise(), start);
    for (List<Instruction> stream : branch.cases()) {
      Depth end = follow(stream, start);
      joined = new Depth(Math.min(joined.least, end.least), Math.max(joined.most, end.most));
    }
    return joined;
  }

  private Depth step(Depth before, long takes, long gives, Instruction.Place place) {
    if (takes > before.least) {
      throw place.invalid(
          "stack underflow: it takes "
              + takes
              + " values, but the stack may hold only "
              + before.least);
    }
    Depth after = new Depth(before.least - takes + gives, before.most - takes + gives);
    deepestStack = Math.max(deepestStack, after.most);
    limits.check(new Limits(after.most, 0, 0), place);
    work += Math.max(1, Math.max(takes, gives));
    Work.checkPerPixel(work, place);
    return after;
  }
}
