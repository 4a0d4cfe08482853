package dev.tristim.engine.internal.optimize;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Dataflow;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.stage.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Applies small rewrites to neighbouring stages until none applies. None of them approximates. */
public final class Optimizer {
  /** Replaces two neighbouring stages, or declines. */
  private interface Rewrite {
    Optional<List<Stage>> apply(Stage first, Stage second);
  }

  private static final List<Rewrite> REWRITES =
      List.of(
          Optimizer::joinCurves,
          Optimizer::joinMatrices,
          Optimizer::scaleMatrixInputs,
          Optimizer::scaleMatrixOutputs,
          Optimizer::dropClipBeforeTable);

  private Optimizer() {}

  public static Chain optimize(Chain chain) {
    List<Stage> done = new ArrayList<>();
    chain.stages().forEach(stage -> push(done, stage));
    return chain.withStages(done);
  }

  private static void push(List<Stage> done, Stage next) {
    Stage stage = simplify(next);
    if (stage instanceof Curves curves
        && curves.curves().stream().allMatch(curve -> curve.parts().isEmpty())) {
      return;
    }
    Optional<List<Stage>> rewritten =
        done.isEmpty()
            ? Optional.empty()
            : REWRITES.stream()
                .flatMap(rewrite -> rewrite.apply(done.getLast(), stage).stream())
                .findFirst();
    if (rewritten.isPresent()) {
      done.removeLast();
      rewritten.get().forEach(replacement -> push(done, replacement));
    } else {
      done.add(stage);
    }
  }

  private static Stage simplify(Stage stage) {
    return switch (stage) {
      case Curves curves ->
          new Curves(curves.curves().stream().map(CurveSimplifier::simplify).toList());
      case Matrix matrix when matrix.isDiagonal() ->
          simplify(
              Curves.of(
                  matrix.inputs(),
                  c -> new Curve.Linear(matrix.coefficient(c, c), matrix.offset(c))));
      case Dataflow flow -> flow.withCalls(Optimizer::simplify);
      default -> stage;
    };
  }

  private static Optional<List<Stage>> joinCurves(Stage first, Stage second) {
    if (first instanceof Curves a && second instanceof Curves b) {
      return Optional.of(
          List.of(
              Curves.of(a.inputs(), c -> Curve.sequence(a.curves().get(c), b.curves().get(c)))));
    }
    return Optional.empty();
  }

  /** Declines where the product would cost more than its factors, as through a narrow middle. */
  private static Optional<List<Stage>> joinMatrices(Stage first, Stage second) {
    if (first instanceof Matrix a
        && second instanceof Matrix b
        && (long) a.inputs() * b.outputs() <= (long) a.outputs() * (a.inputs() + b.outputs())) {
      return Optional.of(List.of(a.then(b)));
    }
    return Optional.empty();
  }

  /** Moves the straight lines at the end of curves into the matrix after them. */
  private static Optional<List<Stage>> scaleMatrixInputs(Stage first, Stage second) {
    if (first instanceof Curves curves && second instanceof Matrix matrix) {
      return splitLines(curves, false)
          .map(split -> List.of(split.rest, matrix.withScaledInputs(split.slopes, split.offsets)));
    }
    return Optional.empty();
  }

  /** Moves the straight lines at the start of curves into the matrix before them. */
  private static Optional<List<Stage>> scaleMatrixOutputs(Stage first, Stage second) {
    if (first instanceof Matrix matrix && second instanceof Curves curves) {
      return splitLines(curves, true)
          .map(split -> List.of(matrix.withScaledOutputs(split.slopes, split.offsets), split.rest));
    }
    return Optional.empty();
  }

  @SuppressWarnings("ArrayRecordComponent") // Made and used at once, and never compared.
  private record Split(double[] slopes, double[] offsets, Curves rest) {}

  private static Optional<Split> splitLines(Curves curves, boolean atStart) {
    double[] slopes = new double[curves.inputs()];
    double[] offsets = new double[curves.inputs()];
    Arrays.fill(slopes, 1);
    List<Curve> rest = new ArrayList<>(curves.curves());
    boolean found = false;
    for (int channel = 0; channel < rest.size(); channel++) {
      List<Curve> parts = new ArrayList<>(rest.get(channel).parts());
      if (!parts.isEmpty()
          && parts.remove(atStart ? 0 : parts.size() - 1) instanceof Curve.Linear line) {
        slopes[channel] = line.slope();
        offsets[channel] = line.offset();
        rest.set(channel, Curve.sequence(parts));
        found = true;
      }
    }
    return found ? Optional.of(new Split(slopes, offsets, new Curves(rest))) : Optional.empty();
  }

  private static Optional<List<Stage>> dropClipBeforeTable(Stage first, Stage second) {
    if (first instanceof Curves curves && second instanceof Table) {
      Curves unclipped =
          new Curves(curves.curves().stream().map(CurveSimplifier::beforeUnitClip).toList());
      return unclipped.equals(curves) ? Optional.empty() : Optional.of(List.of(unclipped, second));
    }
    return Optional.empty();
  }
}
