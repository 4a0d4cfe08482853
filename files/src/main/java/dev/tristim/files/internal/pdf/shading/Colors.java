package dev.tristim.files.internal.pdf.shading;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;

/** Arithmetic on colours, and on the coordinates that go with them. */
final class Colors {
  private Colors() {}

  /** Returns colours one after another. */
  static float[] join(List<float[]> colors) {
    FloatBuffer all = FloatBuffer.allocate(colors.stream().mapToInt(c -> c.length).sum());
    colors.forEach(all::put);
    return all.array();
  }

  static float[] at(float[] colors, int index, int components) {
    return Arrays.copyOfRange(colors, index * components, (index + 1) * components);
  }

  /** Goes a share of the way from one colour to another. Equal components stay equal. */
  static float[] mix(float[] from, float[] to, double share) {
    float[] mixed = new float[from.length];
    for (int i = 0; i < mixed.length; i++) {
      mixed[i] = (float) (from[i] * (1 - share) + to[i] * share);
    }
    return mixed;
  }

  /** Returns the largest difference between a colour and one of many. */
  static double difference(float[] color, float[] colors, int index) {
    double largest = 0;
    for (int i = 0; i < color.length; i++) {
      largest = Math.max(largest, Math.abs(color[i] - colors[index * color.length + i]));
    }
    return largest;
  }
}
