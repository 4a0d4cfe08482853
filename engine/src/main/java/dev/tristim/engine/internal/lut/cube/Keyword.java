package dev.tristim.engine.internal.lut.cube;

import java.util.Arrays;
import java.util.Optional;

/** What a header line can declare. */
enum Keyword {
  TITLE(0),
  LUT_1D_SIZE(1),
  LUT_3D_SIZE(1),
  DOMAIN_MIN(3),
  DOMAIN_MAX(3),
  LUT_1D_INPUT_RANGE(2),
  LUT_3D_INPUT_RANGE(2),
  LUT_IN_VIDEO_RANGE(0),
  LUT_OUT_VIDEO_RANGE(0);

  /** How many numbers follow it. */
  final int numbers;

  Keyword(int numbers) {
    this.numbers = numbers;
  }

  static Optional<Keyword> of(String word) {
    return Arrays.stream(values()).filter(k -> k.name().equalsIgnoreCase(word)).findFirst();
  }
}
