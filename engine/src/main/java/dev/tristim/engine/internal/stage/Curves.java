package dev.tristim.engine.internal.stage;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.HalfSampled;
import dev.tristim.engine.internal.curve.Polyline;
import dev.tristim.engine.internal.curve.Sampled;
import dev.tristim.engine.internal.curve.Segmented;
import dev.tristim.engine.internal.support.Text;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A curve for each channel. */
public record Curves(List<Curve> curves) implements Stage {
  public Curves {
    curves = List.copyOf(curves);
  }

  /** Returns the same curve on every channel. */
  public static Curves all(int channels, Curve curve) {
    return new Curves(Collections.nCopies(channels, curve));
  }

  public static Curves of(int channels, IntFunction<Curve> curve) {
    return new Curves(IntStream.range(0, channels).mapToObj(curve).toList());
  }

  @Override
  public int inputs() {
    return curves.size();
  }

  @Override
  public int outputs() {
    return curves.size();
  }

  @Override
  public String summary() {
    return "curves on "
        + inputs()
        + ": "
        + curves.stream()
            .distinct()
            .map(Curves::name)
            .distinct()
            .limit(4)
            .collect(Collectors.joining("; "));
  }

  private static String name(Curve curve) {
    return switch (curve) {
      case Curve.Linear _ -> "linear";
      case Curve.Clip _ -> "clip";
      case Curve.Power power -> "power " + Text.number(power.exponent());
      case Curve.Quotient _ -> "quotient";
      case Curve.Log2 _ -> "logarithm";
      case Curve.Exp2 _ -> "exponential";
      case Curve.LabCompand _ -> "Lab cube root";
      case Curve.LabExpand _ -> "Lab cube";
      case Sampled sampled -> sampled.samples().length + " samples";
      case HalfSampled _ -> "a sample at every half float";
      case Polyline polyline -> polyline.xs().length + " points";
      case Segmented segmented -> "(" + names(segmented.segments(), " | ") + ")";
      case Curve.Sequence sequence -> names(sequence.curves(), ", ");
    };
  }

  private static String names(List<Curve> curves, String separator) {
    return curves.stream().limit(8).map(Curves::name).collect(Collectors.joining(separator));
  }

  @Override
  public long retainedBytes() {
    return retainedBytes(curves);
  }

  private static long retainedBytes(List<Curve> curves) {
    long bytes = 0;
    for (Curve curve : curves) {
      bytes +=
          64
              + switch (curve) {
                case Sampled sampled -> 4L * sampled.samples().length;
                case HalfSampled _ -> 4L * HalfSampled.SAMPLES;
                case Polyline polyline -> 8L * polyline.xs().length;
                case Segmented segmented -> retainedBytes(segmented.segments());
                case Curve.Sequence sequence -> retainedBytes(sequence.curves());
                default -> 0;
              };
    }
    return bytes;
  }
}
