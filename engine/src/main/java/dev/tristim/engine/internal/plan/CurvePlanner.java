package dev.tristim.engine.internal.plan;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.HalfSampled;
import dev.tristim.engine.internal.curve.Polyline;
import dev.tristim.engine.internal.curve.Sampled;
import dev.tristim.engine.internal.curve.Segmented;
import dev.tristim.engine.internal.kernel.ClippedLine;
import dev.tristim.engine.internal.kernel.LookupKernels;
import dev.tristim.engine.internal.kernel.PolylineLookup;
import dev.tristim.engine.internal.kernel.ToneFormula;
import dev.tristim.engine.internal.stage.Curves;
import java.util.List;
import java.util.Optional;

/** Plans curves. */
final class CurvePlanner {
  private CurvePlanner() {}

  /** Plans a stage in place. On 8-bit codes any curve is a table of its exact values. */
  static int[] plan(ProgramBuilder program, Curves stage, int[] planes, boolean byteCodes) {
    for (int channel = 0; channel < planes.length; channel++) {
      planInPlace(program, stage.curves().get(channel), planes[channel], byteCodes);
    }
    return planes;
  }

  /** Plans a curve in place but for the lines and clips that end it, and returns those. */
  static ClippedLine planUpToLine(
      ProgramBuilder program, Curve curve, int plane, boolean byteCodes) {
    List<Curve> parts = curve.parts();
    int split = parts.size() - straightStart(parts.reversed()).size();
    if (split > 0) {
      planInPlace(program, Curve.sequence(parts.subList(0, split)), plane, byteCodes);
    }
    return ClippedLine.IDENTITY.then(parts.subList(split, parts.size()));
  }

  static boolean isStraight(Curve curve) {
    return curve.parts().stream()
        .allMatch(part -> part instanceof Curve.Linear || part instanceof Curve.Clip);
  }

  private static void planInPlace(
      ProgramBuilder program, Curve curve, int plane, boolean byteCodes) {
    if (byteCodes && !isStraight(curve)) {
      tabulate(program, curve, plane);
    } else {
      plan(program, curve, plane, plane);
    }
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
      case Curve.LabCompand _ -> {
        int roots = program.allocate();
        program.add((k, t) -> k.curves().labCompand(t.planes, target, x, roots, t.lanes()));
        program.release(roots);
      }
      case Curve.LabExpand _ ->
          program.add((k, t) -> k.curves().labExpand(t.planes, target, x, t.lanes()));
      case Sampled sampled ->
          sampled(program, ClippedLine.IDENTITY, sampled.samples(), 1, target, x);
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
      case Curve.Sequence sequence -> sequence(program, sequence.curves(), target, x);
      case Segmented segmented -> segments(program, segmented, target, x);
    }
  }

  /** Plans each run of lines and clips as one pass, or as part of the curve beside it. */
  private static void sequence(ProgramBuilder program, List<Curve> parts, int target, int x) {
    List<Curve> first = straightStart(parts);
    ClippedLine before = ClippedLine.IDENTITY.then(first);
    if (first.size() == parts.size()) {
      line(program, before, target, x);
      return;
    }
    Curve middle = parts.get(first.size());
    List<Curve> rest = parts.subList(first.size() + 1, parts.size());
    List<Curve> after = straightStart(rest);
    Optional<ToneFormula> tone =
        middle instanceof Segmented curve ? ToneFitter.fit(before, curve, after) : Optional.empty();
    int absorbed = 0;
    if (tone.isPresent()) {
      tone(program, tone.get(), target, x);
      absorbed = after.size();
    } else if (middle instanceof Sampled sampled) {
      double scale = 1;
      if (!after.isEmpty() && after.getFirst() instanceof Curve.Linear line && line.offset() == 0) {
        scale = line.slope();
        absorbed = 1;
      }
      sampled(program, before, sampled.samples(), scale, target, x);
    } else {
      if (!first.isEmpty()) {
        line(program, before, target, x);
      }
      plan(program, middle, target, first.isEmpty() ? x : target);
    }
    if (absorbed < rest.size()) {
      sequence(program, rest.subList(absorbed, rest.size()), target, target);
    }
  }

  private static List<Curve> straightStart(List<Curve> parts) {
    return parts.stream().takeWhile(ClippedLine::absorbs).toList();
  }

  private static void line(ProgramBuilder program, ClippedLine line, int target, int x) {
    if (line.clips()) {
      program.add((k, t) -> k.arithmetic().clippedLine(t.planes, target, x, line, t.lanes()));
    } else {
      program.affine(target, x, line.slope(), line.offset());
    }
  }

  private static void tone(ProgramBuilder program, ToneFormula formula, int target, int x) {
    int roots = program.allocate();
    program.add((k, t) -> k.curves().tone(t.planes, target, x, roots, formula, t.lanes()));
    program.release(roots);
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

  private static void sampled(
      ProgramBuilder program,
      ClippedLine before,
      float[] samples,
      double scale,
      int target,
      int x) {
    int[] pairs = SamplePairs.of(program, samples);
    if (pairs == null) {
      line(program, before, target, x);
      program.add(
          (k, t) -> k.lookups().sampled(t.planes, target, target, samples, t.cells, t.lanes()));
      program.affine(target, target, scale, 0);
      return;
    }
    ClippedLine position = SamplePairs.position(before, pairs);
    float perCode = (float) (scale / 65535);
    program.add(
        (k, t) ->
            k.lookups()
                .sampledPairs(t.planes, target, x, position, pairs, perCode, t.cells, t.lanes()));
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
