package dev.tristim.engine.internal.icc.element;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.Sampled;
import dev.tristim.engine.internal.curve.Segmented;
import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Lowers curve sets and the three forms of curve in them (ICC.2 11.2.2). */
final class CurveReader {
  /** As in iccDEV, whose results depend on the number of samples. */
  private static final int MAX_CALCULATED_SAMPLES = 16384;

  private final Map<Integer, Curve> curvesByStart = new HashMap<>();
  private final boolean version5;
  private final Budget budget;
  private final Function<Block, List<Stage>> elements;

  /** Takes the function that lowers the calculator inside a curve. */
  CurveReader(boolean version5, Budget budget, Function<Block, List<Stage>> elements) {
    this.version5 = version5;
    this.budget = budget;
    this.elements = elements;
  }

  Curves set(Block element) {
    int channels = Channels.same(element);
    element.require(12, 8L * channels, "a list of " + channels + " curves");
    return Curves.of(
        channels,
        channel ->
            Errors.in("curve " + (channel + 1), () -> curve(element.positioned(12 + 8 * channel))));
  }

  /** Curves may share their data, and are then read once. */
  Curve curve(Block block) {
    Curve curve = curvesByStart.get(block.start());
    if (curve == null) {
      curve = lower(block);
      curvesByStart.put(block.start(), curve);
    }
    return curve;
  }

  private Curve lower(Block curve) {
    return switch (curve.signature(0)) {
      case "curf" -> SegmentedCurveReader.read(curve, version5);
      case String type when version5 && type.equals("sngf") ->
          extended(
              curve, curve.numbers(24, sampleCount(curve), TableReader.encoding(curve.u16(22))));
      case String type when version5 && type.equals("clcf") -> extended(curve, calculated(curve));
      case String type -> throw new UnknownElementException("curve type " + Text.quote(type));
    };
  }

  private static long sampleCount(Block curve) {
    if (curve.u32(8) < 2) {
      throw Errors.invalid("it has %d samples, where at least 2 are needed", curve.u32(8));
    }
    return curve.u32(8);
  }

  private float[] calculated(Block curve) {
    int count = (int) Math.min(sampleCount(curve), MAX_CALCULATED_SAMPLES);
    Block calculator = curve.from(24);
    calculator.expectType("calc");
    Channels.expect(calculator, 1, 1);
    List<Stage> stages = elements.apply(calculator);
    budget.sample(stages, count);
    Reference function = new Reference(new Chain(Space.GRAY, Space.GRAY, stages));
    double first = curve.f32(12);
    double last = curve.f32(16);
    float[] samples = new float[count];
    double[] result = new double[1];
    for (int i = 0; i < count; i++) {
      double x = first + (last - first) * i / (count - 1);
      function.evaluate(new double[] {x}, result);
      samples[i] = (float) result[0];
      if (!Float.isFinite(samples[i])) {
        throw Errors.invalid("its calculator gives %s at %s", samples[i], Text.number(x));
      }
    }
    return samples;
  }

  /** Spreads samples over the curve's range, and holds or continues them beyond it. */
  private static Curve extended(Block curve, float[] samples) {
    double first = curve.f32(12);
    double last = curve.f32(16);
    if (first >= last) {
      throw Errors.invalid(
          "its range, %s to %s, does not rise", Text.number(first), Text.number(last));
    }
    Curve within =
        Curve.sequence(
            new Curve.Linear(1 / (last - first), -first / (last - first)), new Sampled(samples));
    int end = samples.length - 1;
    double step = (last - first) / end;
    return switch (curve.u16(20)) {
      case 0 -> within;
      case 1 ->
          new Segmented(
              List.of(first, last),
              List.of(
                  line(first, samples[0], ((double) samples[1] - samples[0]) / step),
                  within,
                  line(last, samples[end], ((double) samples[end] - samples[end - 1]) / step)));
      default -> throw Errors.invalid("extension type %d is unknown", curve.u16(20));
    };
  }

  private static Curve line(double x, double y, double slope) {
    return new Curve.Linear(slope, y - slope * x);
  }
}
