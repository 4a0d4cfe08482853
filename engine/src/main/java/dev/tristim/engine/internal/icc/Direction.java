package dev.tristim.engine.internal.icc;

import dev.tristim.engine.Intent;
import dev.tristim.engine.internal.stage.Space;

/** Which way a profile runs. */
public enum Direction {
  /** From the data space to the connection space. */
  FORWARD("A2B", "D2B"),
  /** From the connection space to the data space. */
  REVERSE("B2A", "B2D");

  private final String lutPrefix;
  private final String floatPrefix;

  Direction(String lutPrefix, String floatPrefix) {
    this.lutPrefix = lutPrefix;
    this.floatPrefix = floatPrefix;
  }

  /** Returns the number in the signatures of an intent's tags. */
  static int number(Intent intent) {
    return switch (intent) {
      case PERCEPTUAL -> 0;
      case RELATIVE_COLORIMETRIC -> 1;
      case SATURATION -> 2;
      case ABSOLUTE_COLORIMETRIC -> 3;
    };
  }

  String lutTag(int number) {
    return lutPrefix + number;
  }

  /** Absolute intent has no table of its own: it scales the relative one. */
  String lutTag(Intent intent) {
    return lutTag(intent == Intent.ABSOLUTE_COLORIMETRIC ? 1 : number(intent));
  }

  String floatTag(int number) {
    return floatPrefix + number;
  }

  String floatTag(Intent intent) {
    return floatTag(number(intent));
  }

  Space input(Header header) {
    return this == FORWARD ? header.dataSpace() : header.connectionSpace();
  }

  Space output(Header header) {
    return this == FORWARD ? header.connectionSpace() : header.dataSpace();
  }
}
