package dev.tristim.engine.internal.icc.element;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.Segmented;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Dataflow;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.stage.Table;
import dev.tristim.engine.internal.support.Errors;
import java.util.List;
import java.util.function.LongConsumer;

/** What one tag may ask for beyond its own size, since its parts can be shared and expanded. */
final class Budget {
  private static final long MAX_VALUES = 1 << 24;
  private static final long MAX_STEPS_PER_PIXEL = 1 << 22;
  private static final long MAX_SAMPLING_STEPS = 1 << 26;

  /** A piece of a curve or a formula, against one term of a weighted sum. */
  private static final int STEPS_PER_OPERATION = 4;

  private final SharedBudget shared;
  private long values;
  private long stepsPerPixel;
  private long samplingSteps;

  Budget(SharedBudget shared) {
    this.shared = shared;
  }

  /** Counts numbers that are computed rather than stored. */
  void makeValues(long count) {
    values += count;
    Errors.checkLimit(values, MAX_VALUES, "values expanded from one tag");
    shared.spend((double) count / MAX_VALUES);
  }

  /** Counts stages that every pixel goes through. */
  void apply(List<Stage> stages) {
    for (Stage stage : stages) {
      count(
          stage,
          steps -> {
            stepsPerPixel += steps;
            Errors.checkLimit(
                stepsPerPixel, MAX_STEPS_PER_PIXEL, "steps for each pixel in one tag");
          });
    }
  }

  /** Counts stages that are run now, to fill a table. */
  void sample(List<Stage> stages, int samples) {
    makeValues(samples);
    for (Stage stage : stages) {
      count(
          stage,
          steps -> {
            samplingSteps += steps * samples;
            Errors.checkLimit(samplingSteps, MAX_SAMPLING_STEPS, "steps to sample a tag's curves");
            shared.spend((double) steps * samples / MAX_SAMPLING_STEPS);
          });
    }
  }

  /** Reports each part as it is met, so that passing a limit also ends the counting. */
  private static void count(Stage stage, LongConsumer steps) {
    switch (stage) {
      case Curves set -> set.curves().forEach(curve -> count(curve, steps));
      case Matrix matrix -> steps.accept((matrix.inputs() + 1L) * matrix.outputs());
      case Table table -> steps.accept((long) table.outputs() << table.inputs());
      case Dataflow flow -> {
        steps.accept((long) STEPS_PER_OPERATION * flow.nodes().size() + flow.outputs());
        for (Dataflow.Node node : flow.nodes()) {
          if (node instanceof Dataflow.Call call) {
            count(call.stage(), steps);
          }
        }
      }
    }
  }

  private static void count(Curve curve, LongConsumer steps) {
    switch (curve) {
      case Segmented segmented -> segmented.segments().forEach(part -> count(part, steps));
      case Curve.Sequence sequence -> sequence.curves().forEach(part -> count(part, steps));
      default -> steps.accept(STEPS_PER_OPERATION);
    }
  }
}
