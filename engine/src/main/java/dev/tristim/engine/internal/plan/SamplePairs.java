package dev.tristim.engine.internal.plan;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.kernel.ClippedLine;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A curve of 16-bit samples with each code beside the next one's, so that one read brings both. */
final class SamplePairs {
  /** Thousands of channels can share one long curve, and each would get a copy of it as pairs. */
  private static final long MAX_PROGRAM_BYTES = 16 << 20;

  private SamplePairs() {}

  /** Returns the pairs and counts their memory, or null if they are too dear or not such codes. */
  static int @Nullable [] of(ProgramBuilder program, float[] samples) {
    if (program.retainedBytes() + 4L * samples.length > MAX_PROGRAM_BYTES) {
      return null;
    }
    int[] pairs = new int[samples.length];
    for (int i = 0; i < samples.length; i++) {
      int code = Math.round(samples[i] * 65535);
      if (code != (code & 0xffff) || code / 65535f != samples[i]) {
        return null;
      }
      if (i > 0) {
        pairs[i - 1] |= code << Short.SIZE;
      }
      pairs[i] = code;
    }
    program.retain(4L * pairs.length);
    return pairs;
  }

  /** Continues the line before the curve to a place among its samples. */
  static ClippedLine position(ClippedLine before, int[] pairs) {
    return before.then(List.of(Curve.Clip.UNIT, new Curve.Linear(pairs.length - 1, 0)));
  }
}
