package dev.tristim.files.internal.pdf.content;

import java.util.Arrays;
import java.util.List;

/** A colour as it is set: a space with its components, as values that can be compared. */
record Setting<S>(S space, List<Float> components) {
  static <S> Setting<S> of(S space, float... values) {
    Float[] boxed = new Float[values.length];
    Arrays.setAll(boxed, i -> values[i]);
    return new Setting<>(space, List.of(boxed));
  }

  float[] values() {
    float[] values = new float[components.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = components.get(i);
    }
    return values;
  }
}
