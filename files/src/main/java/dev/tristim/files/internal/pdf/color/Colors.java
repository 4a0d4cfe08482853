package dev.tristim.files.internal.pdf.color;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/** Works on colours that stand one after another in an array. */
final class Colors {
  private Colors() {}

  static float[] of(List<Float> values) {
    float[] array = new float[values.size()];
    for (int i = 0; i < array.length; i++) {
      array[i] = values.get(i);
    }
    return array;
  }

  /** Returns values that can be compared. A FloatBuffer would hash all that are under 1 alike. */
  static List<Float> boxed(float[] values) {
    Float[] boxed = new Float[values.length];
    Arrays.setAll(boxed, i -> values[i]);
    return List.of(boxed);
  }

  /** Returns 0 and 1 for each of so many components. */
  static float[] unitRange(int components) {
    float[] range = new float[2 * components];
    for (int i = 1; i < range.length; i += 2) {
      range[i] = 1;
    }
    return range;
  }

  /** Lays screens over each other. Each covers its share of what the others leave bare. */
  static float[] overprint(List<UnaryOperator<float[]>> layers, float[] tints) {
    float[] inks = layers.getFirst().apply(tints);
    for (UnaryOperator<float[]> layer : layers.subList(1, layers.size())) {
      float[] more = layer.apply(tints);
      for (int i = 0; i < inks.length; i++) {
        inks[i] = Math.min(1, inks[i] + more[i] * (1 - inks[i]));
      }
    }
    return inks;
  }

  /** Returns a conversion for a press as one to CMYK. What stays DeviceGray is a tint of black. */
  static UnaryOperator<float[]> asCmyk(Recoloring recoloring) {
    return recoloring.components() == 4
        ? recoloring::convert
        : grays -> map(recoloring.convert(grays), 1, 4, g -> new float[] {0, 0, 0, 1 - g[0]});
  }

  static float[] at(float[] colors, int width, int index) {
    return Arrays.copyOfRange(colors, index * width, (index + 1) * width);
  }

  /** Converts each colour by itself, from so many values to so many. */
  static float[] map(float[] colors, int in, int out, UnaryOperator<float[]> each) {
    float[] results = new float[colors.length / in * out];
    for (int i = 0; i < colors.length / in; i++) {
      System.arraycopy(each.apply(at(colors, in, i)), 0, results, i * out, out);
    }
    return results;
  }

  /**
   * Converts the colours of the indices that pass a test in one way, and the rest in another. A way
   * that no colour takes is not called, so its link is never made.
   */
  static float[] split(
      float[] colors,
      int in,
      int out,
      IntPredicate test,
      UnaryOperator<float[]> passing,
      UnaryOperator<float[]> failing) {
    int count = colors.length / in;
    BitSet chosen = new BitSet(count);
    for (int i = 0; i < count; i++) {
      chosen.set(i, test.test(i));
    }
    float[] results = new float[count * out];
    convertSome(colors, in, chosen.stream().toArray(), passing, results, out);
    chosen.flip(0, count);
    convertSome(colors, in, chosen.stream().toArray(), failing, results, out);
    return results;
  }

  /** Converts the colours of some indices, if there are any, into their places among results. */
  static void convertSome(
      float[] colors, int in, int[] indices, UnaryOperator<float[]> way, float[] results, int out) {
    if (indices.length == 0) {
      return;
    }
    float[] some = new float[indices.length * in];
    for (int i = 0; i < indices.length; i++) {
      System.arraycopy(colors, indices[i] * in, some, i * in, in);
    }
    float[] converted = way.apply(some);
    for (int i = 0; i < indices.length; i++) {
      System.arraycopy(converted, i * out, results, indices[i] * out, out);
    }
  }

  /** Returns the values at some places of each colour, with zero for a place of -1. */
  static float[] pick(float[] colors, int width, int[] places) {
    float[] picked = new float[colors.length / width * places.length];
    for (int i = 0; i < picked.length; i++) {
      int place = places[i % places.length];
      picked[i] = place < 0 ? 0 : colors[i / places.length * width + place];
    }
    return picked;
  }

  /** Returns the sum of one colour's values, in percent. */
  static double percent(float[] colors, int width, int index) {
    double sum = 0;
    for (int i = index * width; i < (index + 1) * width; i++) {
      sum += colors[i];
    }
    return 100 * sum;
  }

  static double percent(float[] color) {
    return percent(color, color.length, 0);
  }
}
