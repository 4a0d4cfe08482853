package dev.tristim.engine.internal.icc.calculator;

import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Dataflow;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.stage.Table;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Bounds what the calculators of one tag cost, both for each pixel and to compile. */
final class Work {
  private static final long MAX_PER_PIXEL = 1 << 21;

  /** Building a value takes as long as copying this many, and is what fills the heap. */
  static final int COPIES_PER_VALUE = 64;

  private static final long MAX_VALUES = 1 << 18;

  private final DoubleConsumer effort;
  private long copies;

  Work(DoubleConsumer effort) {
    this.effort = effort;
  }

  /** Returns about how many arithmetic steps stages take for each pixel. */
  static long of(List<Stage> stages) {
    return stages.stream().mapToLong(Work::of).sum();
  }

  private static long of(Stage stage) {
    return switch (stage) {
      case Matrix matrix -> (long) matrix.inputs() * matrix.outputs();
      case Table table -> (long) table.outputs() << Math.min(table.inputs(), Integer.SIZE);
      case Curves curves -> of(curves);
      case Dataflow flow ->
          flow.nodes().stream()
              .mapToLong(node -> node instanceof Dataflow.Call call ? of(call.stage()) : 1)
              .sum();
    };
  }

  /** By size, as the planner may copy a curve's samples for each use. */
  private static long of(Curves set) {
    long steps = 0;
    // Channels can share one long curve, so the counting ends at the limit.
    for (int channel = 0; channel < set.inputs() && steps <= MAX_PER_PIXEL; channel++) {
      steps += Curves.all(1, set.curves().get(channel)).retainedBytes() / 64;
    }
    return steps;
  }

  static void checkPerPixel(long work, Instruction.Place place) {
    if (work > MAX_PER_PIXEL) {
      throw place.invalid(
          "the work for each pixel passes the limit of " + MAX_PER_PIXEL + " steps");
    }
  }

  /** Counts the effort of compiling. */
  void spend(long copied, Instruction.Place place) {
    copies += copied;
    if (copies > MAX_VALUES * COPIES_PER_VALUE) {
      throw place.invalid(
          "the work of the tag's calculators passes the limit of " + MAX_VALUES + " values");
    }
    effort.accept((double) copied / (MAX_VALUES * COPIES_PER_VALUE));
  }
}
