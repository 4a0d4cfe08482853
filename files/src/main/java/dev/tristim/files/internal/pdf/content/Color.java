package dev.tristim.files.internal.pdf.content;

import java.util.Arrays;
import java.util.List;

/** A space with its components, as values that can be compared. */
record Color<S>(S space, List<Float> components) {
  static <S> Color<S> of(S space, float... values) {
    Float[] boxed = new Float[values.length];
    Arrays.setAll(boxed, i -> values[i]);
    return new Color<>(space, List.of(boxed));
  }

  float[] values() {
    float[] values = new float[components.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = components.get(i);
    }
    return values;
  }
}
