package dev.tristim.engine.internal.plan;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.HalfSampled;
import dev.tristim.engine.internal.curve.Polyline;
import dev.tristim.engine.internal.curve.Sampled;
import dev.tristim.engine.internal.curve.Segmented;
import dev.tristim.engine.internal.kernel.LookupKernels;
import dev.tristim.engine.internal.kernel.PolylineLookup;
import dev.tristim.engine.internal.stage.Curves;

/** Plans curves. */
final class CurvePlanner {
  /** Thousands of channels can share one long curve, and each would get a copy of it as pairs. */
  private static final long MAX_BYTES_FOR_PAIRS = 16 << 20;

  private CurvePlanner() {}

  /** Plans a stage in place. On 8-bit codes any curve is a table of its exact values. */
  static int[] plan(ProgramBuilder program, Curves stage, int[] planes, boolean byteCodes) {
    for (int channel = 0; channel < planes.length; channel++) {
      Curve curve = stage.curves().get(channel);
      boolean cheap =
          curve.parts().stream()
              .allMatch(part -> part instanceof Curve.Linear || part instanceof Curve.Clip);
      if (byteCodes && !cheap) {
        tabulate(program, curve, planes[channel]);
      } else {
        plan(program, curve, planes[channel], planes[channel]);
      }
    }
    return planes;
  }

  private static void tabulate(ProgramBuilder program, Curve curve, int plane) {
    int[] entries = new int[LookupKernels.BYTE_CODES];
    for (int code = 0; code < entries.length; code++) {
      entries[code] = Float.floatToIntBits((float) curve.valueAt(code));
    }
    program.retain(4L * entries.length);
    program.add((k, t) -> k.lookups().byCode(t.planes, plane, entries, t.cells, t.lanes()));
  }

  private static void plan(ProgramBuilder program, Curve curve, int target, int x) {
    switch (curve) {
      case Curve.Linear line -> program.affine(target, x, line.slope(), line.offset());
      case Curve.Clip clip -> program.clip(target, x, clip.low(), clip.high());
      case Curve.Power p ->
          program.add(
              (k, t) ->
                  k.curves()
                      .power(
                          t.planes,
                          target,
                          x,
                          (float) p.a(),
                          (float) p.b(),
                          (float) p.exponent(),
                          (float) p.scale(),
                          (float) p.offset(),
                          t.lanes()));
      case Curve.Quotient quotient -> quotient(program, quotient, target, x);
      case Curve.Log2 _ -> program.add((k, t) -> k.curves().log2(t.planes, target, x, t.lanes()));
      case Curve.Exp2 _ -> program.add((k, t) -> k.curves().exp2(t.planes, target, x, t.lanes()));
      case Curve.LabCompand _ ->
          program.add((k, t) -> k.curves().labCompand(t.planes, target, x, t.lanes()));
      case Curve.LabExpand _ ->
          program.add((k, t) -> k.curves().labExpand(t.planes, target, x, t.lanes()));
      case Sampled sampled -> sampled(program, sampled.samples(), target, x);
      case HalfSampled halves ->
          program.add(
              (k, t) ->
                  k.lookups()
                      .halfSampled(t.planes, target, x, halves.samples(), t.cells, t.lanes()));
      case Polyline polyline -> {
        PolylineLookup lookup = new PolylineLookup(polyline);
        program.retain(lookup.retainedBytes());
        program.add((_, t) -> lookup.apply(t.planes, target, x, t.lanes()));
      }
      case Curve.Sequence sequence -> {
        for (int i = 0; i < sequence.curves().size(); i++) {
          plan(program, sequence.curves().get(i), target, i == 0 ? x : target);
        }
      }
      case Segmented segmented -> segments(program, segmented, target, x);
    }
  }

  /** The kernel divides by positive numbers alone, so each sign of the divisor takes a pass. */
  private static void quotient(ProgramBuilder program, Curve.Quotient curve, int target, int x) {
    int above = program.allocate();
    int below = program.allocate();
    plan(program, curve.dividend(), above, x);
    plan(program, curve.divisor(), below, x);
    program.add(
        (k, t) -> k.arithmetic().divideIfPositive(t.planes, target, above, below, t.lanes()));
    program.affine(below, below, -1, 0);
    program.add(
        (k, t) -> k.arithmetic().divideIfPositive(t.planes, above, above, below, t.lanes()));
    program.add((k, t) -> k.arithmetic().addScaled(t.planes, target, above, -1, t.lanes()));
    program.release(above, below);
  }

  private static void sampled(ProgramBuilder program, float[] samples, int target, int x) {
    if (program.retainedBytes() > MAX_BYTES_FOR_PAIRS || !areCodes(samples)) {
      program.add((k, t) -> k.lookups().sampled(t.planes, target, x, samples, t.cells, t.lanes()));
      return;
    }
    int[] pairs = new int[samples.length];
    for (int i = 0; i < samples.length; i++) {
      int code = Math.round(samples[i] * 65535);
      if (i > 0) {
        pairs[i - 1] |= code << Short.SIZE;
      }
      pairs[i] = code;
    }
    program.retain(4L * pairs.length);
    program.add(
        (k, t) ->
            k.lookups().sampledPairs(t.planes, target, x, pairs, 1f / 65535, t.cells, t.lanes()));
  }

  private static boolean areCodes(float[] samples) {
    for (float sample : samples) {
      int code = Math.round(sample * 65535);
      if (code != (code & 0xffff) || code / 65535f != sample) {
        return false;
      }
    }
    return true;
  }

  /** Computes every segment for every lane, and keeps the one that applies. */
  private static void segments(ProgramBuilder program, Segmented curve, int target, int x) {
    int result = program.allocate();
    int segment = program.allocate();
    plan(program, curve.segments().getFirst(), result, x);
    for (int i = 0; i < curve.breaks().size(); i++) {
      float threshold = floatAtOrBelow(curve.breaks().get(i));
      plan(program, curve.segments().get(i + 1), segment, x);
      program.add(
          (k, t) ->
              k.arithmetic().copyWhereAbove(t.planes, result, segment, x, threshold, t.lanes()));
    }
    program.affine(target, result, 1, 0);
    program.release(result, segment);
  }

  /** Returns the float that every other float compares with as it does with the number. */
  static float floatAtOrBelow(double value) {
    float nearest = (float) value;
    return nearest > value ? Math.nextDown(nearest) : nearest;
  }
}
