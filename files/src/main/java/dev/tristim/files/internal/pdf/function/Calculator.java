package dev.tristim.files.internal.pdf.function;

import dev.tristim.files.internal.pdf.function.Program.Apply;
import dev.tristim.files.internal.pdf.function.Program.Choose;
import dev.tristim.files.internal.pdf.function.Program.Push;
import dev.tristim.files.internal.pdf.function.Program.Step;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Type 4: a program in a small part of PostScript, which has no loops (7.10.5). */
final class Calculator implements PdfFunction {
  /** A repeating gradient has corners that none of its constants gives away. */
  private static final int PROBES = 1021;

  private final Intervals domain;
  private final Intervals range;
  private final List<Step> program;
  private final Work work;
  private final Operands stack;

  /** A hash of the branches that the last evaluation took. */
  private long path;

  Calculator(Intervals domain, Intervals range, List<Step> program, Work work) {
    this.domain = domain;
    this.range = range;
    this.program = program;
    this.work = work;
    this.stack = new Operands(work);
  }

  @Override
  public int inputs() {
    return domain.count();
  }

  @Override
  public int outputs() {
    return range.count();
  }

  @Override
  public float[] at(float... inputs) {
    stack.clear();
    path = 1;
    for (int i = 0; i < inputs(); i++) {
      stack.push(domain.clip(i, inputs[i]));
    }
    run(program);
    float[] result = new float[outputs()];
    for (int j = result.length - 1; j >= 0; j--) {
      result[j] = range.clip(j, stack.pop());
    }
    return result;
  }

  private void run(List<Step> steps) {
    work.spend(steps.size());
    for (Step step : steps) {
      switch (step) {
        case Push(double number) -> stack.push(number);
        case Apply(Operator operator) -> stack.apply(operator);
        case Choose(List<Step> ifTrue, List<Step> ifFalse) -> {
          boolean holds = stack.pop() != 0;
          path = 31 * path + (holds ? 1 : 2);
          run(holds ? ifTrue : ifFalse);
        }
      }
    }
  }

  /** Finds where the program starts to take other branches, however narrow the stripe. */
  @Override
  public void corners(double from, double to, DoubleConsumer found) {
    float start = (float) from;
    for (int i = 1; i <= PROBES; i++) {
      float end = (float) (from + (to - from) * i / PROBES);
      long last = pathAt(end);
      for (long first = pathAt(start); first != last; first = pathAt(start)) {
        start = firstChange(start, end, first);
        found.accept(start);
      }
      start = end;
    }
  }

  private float firstChange(float from, float to, long first) {
    float same = from;
    float other = to;
    for (int i = 0; i < 32; i++) {
      float middle = same / 2 + other / 2;
      if (pathAt(middle) == first) {
        same = middle;
      } else {
        other = middle;
      }
    }
    return other;
  }

  private long pathAt(float input) {
    work.spend(16);
    at(input);
    return path;
  }
}
