package dev.tristim.engine.internal.bake;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.Sampled;
import dev.tristim.engine.internal.optimize.Optimizer;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Pin;
import dev.tristim.engine.internal.stage.Range;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.stage.Table;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Supervision;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tries each pair of curves around a small table, and bakes with the pair that measures best. */
public final class Baker {
  /** The most values, nodes times outputs, in a baked table. */
  public static final int MAX_VALUES = 1 << 24;

  private static final int TRIAL_NODES = 20_000;
  private static final int TRIAL_COLORS = 1024;

  /** Little CMS reads no curve of 32,768 entries. */
  private static final int FINISH_SAMPLES = 16384;

  /** A table without shapers whose typical error is under this is accurate. */
  private static final double PLAIN_ENOUGH = 2e-4;

  /** CIELAB's lightness, which spreads linear light as the eye does. */
  private static final Curve PERCEPTUAL = new Curve.LabCompand();

  /** The chain cut in two: what the table holds, and the curves left after it. */
  private record Split(NodeValues body, Curves finish) {}

  private final Chain chain;
  private final Target target;
  private final int inputs;
  private final int outputs;

  /** From the input's encoding to what the target stores. */
  private final List<Stage> stages;

  private Baker(Chain chain, Target target) {
    this.chain = chain;
    this.target = target;
    inputs = chain.input().channels();
    outputs = chain.output().channels();
    List<Stage> all = new ArrayList<>(chain.stages());
    all.addFirst(Curves.of(inputs, chain.input()::decoding));
    all.add(Curves.of(outputs, this::encoding));
    stages = Optimizer.optimize(chain.withStages(all)).stages();
  }

  /** Bakes a chain over the range of its input's integer encoding. */
  public static Baked bake(Chain chain, int gridPoints, Target target) {
    long values =
        (long) (StrictMath.pow(gridPoints, chain.input().channels()) * chain.output().channels());
    Errors.checkLimit(values, MAX_VALUES, "values in a table of " + gridPoints + " grid points");
    Supervision.current().beforeBaking(values);
    return new Baker(chain, target).best(gridPoints);
  }

  /** Returns the finest grid, up to a limit, that has no more than so many nodes. */
  public static int gridWithin(int nodes, int inputs, int limit) {
    return Math.clamp((long) (StrictMath.pow(nodes, 1.0 / inputs) + 1e-9), 2, limit);
  }

  private Curve encoding(int channel) {
    return target.sixteenBits() ? chain.output().encoding(channel) : Curve.Linear.IDENTITY;
  }

  private Baked best(int gridPoints) {
    record Trial(Curves spacing, Split split, double score) {}
    int trialPoints = gridWithin(TRIAL_NODES, inputs, gridPoints);
    Sample sample = new Sample(chain, TRIAL_COLORS);
    List<Trial> trials = new ArrayList<>();
    for (Split split : splits()) {
      for (Curves spacing : spacings()) {
        bakeWith(spacing, split, trialPoints)
            .ifPresent(baked -> trials.add(new Trial(spacing, split, score(baked, sample))));
      }
    }
    // Even spacing with no curves after the table always bakes.
    return trials.stream()
        .sorted(Comparator.comparingDouble(Trial::score))
        .map(trial -> bakeWith(trial.spacing, trial.split, gridPoints))
        .flatMap(Optional::stream)
        .findFirst()
        .orElseThrow();
  }

  private double score(Baked baked, Sample sample) {
    DoubleStream errors = sample.errors(baked.toChain(chain.input(), chain.output()));
    double typical = Math.sqrt(errors.map(error -> error * error).average().orElseThrow());
    return target.prefersPlain()
        ? Math.max(typical * (baked.isPlain() ? 1 : 2), PLAIN_ENOUGH)
        : typical;
  }

  /** Returns the curves in whose values the nodes might be evenly spaced. */
  private List<Curves> spacings() {
    List<Curves> spacings = new ArrayList<>(List.of(Curves.all(inputs, Curve.Linear.IDENTITY)));
    boolean light =
        chain.input().kind() != Space.Kind.INK && chain.input().kind() != Space.Kind.LAB;
    if (light) {
      spacings.add(Curves.all(inputs, PERCEPTUAL));
    }
    if (!stages.isEmpty() && stages.getFirst() instanceof Curves own) {
      spacings.add(own);
      if (light) {
        spacings.add(Curves.of(inputs, c -> Curve.sequence(own.curves().get(c), PERCEPTUAL)));
      }
    }
    return spacings;
  }

  /** Before its last curves a chain is often smooth, since they are what clips to the gamut. */
  private List<Split> splits() {
    Split whole =
        new Split(
            new NodeValues(inputs, stages, outputs), Curves.all(outputs, Curve.Linear.IDENTITY));
    if (target.outputCurves() && !stages.isEmpty() && stages.getLast() instanceof Curves own) {
      List<Stage> body = stages.subList(0, stages.size() - 1);
      return List.of(whole, new Split(new NodeValues(inputs, body, outputs), own));
    }
    return List.of(whole);
  }

  private Optional<Baked> bakeWith(Curves spacing, Split split, int points) {
    List<Axis> axes =
        IntStream.range(0, inputs)
            .mapToObj(c -> axis(c, spacing.curves().get(c), points))
            .flatMap(Optional::stream)
            .toList();
    if (axes.size() < inputs) {
      return Optional.empty();
    }
    float[] values = split.body.at(axes);
    List<Curve> finish = new ArrayList<>();
    for (Curve curve : split.finish.curves()) {
      finish.add(target.sixteenBits() ? toSixteenBits(values, finish.size(), curve) : curve);
    }
    if (target.pinsNode() && !(pinWhite(values, axes, finish) && pinBlack(values, axes, finish))) {
      return Optional.empty();
    }
    int[] grid = axes.stream().mapToInt(Axis::points).toArray();
    return Optional.of(
        new Baked(
            new Curves(axes.stream().map(Axis::shaper).toList()),
            new Table(grid, outputs, values, target.interpolation()),
            new Curves(finish),
            target));
  }

  private Optional<Axis> axis(int channel, Curve spacing, int points) {
    Pin black = chain.pin(Pin.Color.BLACK);
    if (black == null) {
      return Axis.along(spacing, points, white(channel), target);
    }
    double edge = black.inputs().get(channel).high();
    // The step takes two of the points, of which one may be there already.
    return Axis.along(spacing, Math.max(2, points - (edge > 0 ? 2 : 1)), white(channel), target)
        .map(axis -> axis.withStepAfter(edge, target));
  }

  /** Returns a channel's white in 0..1, or an end of the axis if nothing is pinned. */
  private double white(int channel) {
    Pin pin = chain.pin(Pin.Color.WHITE);
    if (pin == null) {
      return 1;
    }
    Range range = pin.inputs().get(channel);
    Curve encoding = Curve.sequence(chain.input().encoding(channel), Curve.Clip.UNIT);
    if (chain.input().kind() == Space.Kind.LAB && channel == 0) {
      return 1;
    }
    return (encoding.valueAt(range.low()) + encoding.valueAt(range.high())) / 2;
  }

  /** Fits one output's values into 16 bits, and returns the curve that then follows them. */
  private Curve toSixteenBits(float[] values, int output, Curve finish) {
    boolean plain = finish.parts().isEmpty();
    double low = 0;
    double high = 1;
    for (int i = output; !plain && i < values.length; i += outputs) {
      low = Math.min(low, values[i]);
      high = Math.max(high, values[i]);
    }
    for (int i = output; i < values.length; i += outputs) {
      values[i] = target.stored((values[i] - low) / (high - low));
    }
    if (plain) {
      return finish;
    }
    float[] samples = new float[FINISH_SAMPLES];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = target.stored(finish.valueAt(low + (high - low) * i / (samples.length - 1)));
    }
    return new Sampled(samples);
  }

  /**
   * Gives white's node the pinned result. Returns false if the curves after it never reach that.
   */
  private boolean pinWhite(float[] values, List<Axis> axes, List<Curve> finish) {
    Pin pin = chain.pin(Pin.Color.WHITE);
    // Two points on an axis leave no node for the white of Lab or XYZ.
    if (pin == null || (chain.input().isColorimetric() && axes.getFirst().points() == 2)) {
      return true;
    }
    int node = 0;
    for (Axis axis : axes) {
      node = node * axis.points() + axis.whiteNode();
    }
    return pinNode(values, node, pin, finish);
  }

  /** Gives the pinned result to every node before the step on each axis. */
  private boolean pinBlack(float[] values, List<Axis> axes, List<Curve> finish) {
    Pin pin = chain.pin(Pin.Color.BLACK);
    if (pin == null) {
      return true;
    }
    if (!pinNode(values, 0, pin, finish)) {
      return false;
    }
    IntStream nodes = IntStream.of(0);
    for (int c = 0; c < inputs; c++) {
      int points = axes.get(c).points();
      int pinned = axes.get(c).nodesUpTo(pin.inputs().get(c).high());
      nodes = nodes.flatMap(node -> IntStream.range(node * points, node * points + pinned));
    }
    nodes.forEach(node -> System.arraycopy(values, 0, values, node * outputs, outputs));
    return true;
  }

  private boolean pinNode(float[] values, int node, Pin pin, List<Curve> finish) {
    for (int c = 0; c < outputs; c++) {
      float wanted = target.stored(encoding(c).valueAt(pin.outputs().get(c)));
      int at = node * outputs + c;
      values[at] =
          finish.get(c).parts().isEmpty()
              ? wanted
              : nearestGiving(wanted, finish.get(c), values[at]);
      if (Float.isNaN(values[at])) {
        return false;
      }
    }
    return true;
  }

  /** Searches outwards in 16-bit steps, and returns NaN if there is no such value. */
  private float nearestGiving(float wanted, Curve finish, float start) {
    for (int step = 0; step < 2 * 65535; step++) {
      int codes = step % 2 == 0 ? step / 2 : -(step + 1) / 2;
      float value = target.stored(start + codes / 65535.0);
      if ((float) finish.valueAt(value) == wanted) {
        return value;
      }
    }
    return Float.NaN;
  }
}
