package dev.tristim.engine.internal.bake;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.optimize.Optimizer;
import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.support.Supervision;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Colours that are the same every time, and what the reference makes of them. */
public final class Sample {
  private static final int THOROUGH = 4096;
  private static final int MAX_RESULTS = 1 << 22;
  private static final int MAX_SWEPT_CHANNELS = 4;

  private final Chain chain;
  private final List<double[]> colors = new ArrayList<>();
  private final List<double[]> exact;

  public Sample(Chain chain) {
    this(chain, THOROUGH);
  }

  /** Beside even colours it takes those where tables err most: dark, grey, pale and outermost. */
  Sample(Chain chain, int size) {
    this.chain = chain;
    Space space = chain.input();
    Random random = new Random(1);
    // A table's cost doubles with each input.
    int affordable = size >> Math.clamp(space.channels() - 7, 0, Integer.SIZE - 1);
    int count = Math.max(64, Math.min(affordable, MAX_RESULTS / chain.output().channels()));
    for (int i = 0; i < count; i++) {
      double level = random.nextDouble();
      double[] color = new double[space.channels()];
      for (int c = 0; c < color.length; c++) {
        double even = random.nextDouble();
        double unit =
            i < 2
                ? i
                : switch (i % 8) {
                  case 1 -> towardsWhite(space, c, even, level * level * level);
                  case 2, 6 -> towardsBlack(space, c, even, level * level * level);
                  case 3, 7 ->
                      towardsBlack(space, c, isOpponent(space, c) ? 0.5 : 1, level * level);
                  case 5 -> random.nextBoolean() ? Math.rint(even) : even;
                  default -> even;
                };
        color[c] = space.decoding(c).valueAt(unit);
      }
      colors.add(color);
    }
    exact = results(chain);
  }

  private static boolean isOpponent(Space space, int channel) {
    return space.kind() == Space.Kind.LAB && channel > 0;
  }

  private static double towardsBlack(Space space, int channel, double unit, double share) {
    if (space.kind() == Space.Kind.INK) {
      return 1 - unit * share;
    }
    return isOpponent(space, channel) ? 0.5 + (unit - 0.5) * share : unit * share;
  }

  private static double towardsWhite(Space space, int channel, double unit, double share) {
    return 1 - towardsBlack(space, channel, unit, share);
  }

  private List<double[]> results(Chain other) {
    Reference reference = new Reference(other);
    return colors.stream().map(color -> result(reference, color)).toList();
  }

  private double[] result(Reference reference, double[] color) {
    Supervision.checkpoint();
    double[] result = new double[chain.output().channels()];
    reference.evaluate(color, result);
    return result;
  }

  /** Returns the largest error found in another chain, as a share of full scale. */
  public double largestError(Chain other) {
    double[] errors = errors(other).toArray();
    Reference wanted = new Reference(chain);
    Reference got = new Reference(other);
    ErrorSearch search =
        new ErrorSearch(
            chain.input(), color -> distance(result(got, color), result(wanted, color)));
    double largest = search.around(colors, errors);
    boolean fewCurves =
        chain.input().channels() <= MAX_SWEPT_CHANNELS
            && Optimizer.optimize(chain).stages().stream().allMatch(Curves.class::isInstance);
    return fewCurves ? Math.max(largest, search.alongDiagonal()) : largest;
  }

  DoubleStream errors(Chain other) {
    List<double[]> got = results(other);
    return IntStream.range(0, got.size()).mapToDouble(i -> distance(got.get(i), exact.get(i)));
  }

  /** An unbounded value is its own scale. */
  private double distance(double[] got, double[] wanted) {
    double largest = 0;
    for (int c = 0; c < got.length; c++) {
      double scale = Math.max(chain.output().nominalRange(c).span(), Math.abs(wanted[c]));
      double error = Math.abs(got[c] - wanted[c]) / scale;
      largest = Math.max(largest, Double.isNaN(error) ? 1 : error);
    }
    return largest;
  }

  /** Returns whether any result lies clearly beyond the output's integer encoding. */
  public boolean leavesEncoding() {
    for (double[] result : exact) {
      for (int c = 0; c < result.length; c++) {
        if (Math.abs(chain.output().encoding(c).valueAt(result[c]) - 0.5) > 0.501) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns whether the chain follows input beyond its integer encoding where another does not. */
  public boolean inputIsClippedBy(Chain other) {
    for (int i = 0; i < 64; i++) {
      Supervision.checkpoint();
      int channel = i / 2 % chain.input().channels();
      Curve decoding = chain.input().decoding(channel);
      double[] edge = colors.get(i).clone();
      double[] beyond = edge.clone();
      edge[channel] = decoding.valueAt(i % 2);
      beyond[channel] = decoding.valueAt(i % 2 == 0 ? -0.25 : 2);
      if (distance(Reference.evaluate(chain, beyond), Reference.evaluate(chain, edge)) > 1e-3
          && distance(Reference.evaluate(other, beyond), Reference.evaluate(other, edge)) < 1e-6) {
        return true;
      }
    }
    return false;
  }
}
