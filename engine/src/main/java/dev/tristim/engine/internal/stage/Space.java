package dev.tristim.engine.internal.stage;

import dev.tristim.engine.internal.curve.Curve;
import java.util.Arrays;

/**
 * What the channels between two stages mean.
 *
 * @param name as in an ICC header, without the padding
 */
public record Space(String name, int channels, Kind kind) {
  public static final Space XYZ = new Space("XYZ", 3, Kind.XYZ);
  public static final Space LAB = new Space("Lab", 3, Kind.LAB);
  public static final Space RGB = new Space("RGB", 3, Kind.LIGHT);
  public static final Space GRAY = new Space("GRAY", 1, Kind.LIGHT);
  public static final Space CMYK = new Space("CMYK", 4, Kind.INK);

  /** The families of spaces that links and pixel formats treat alike. */
  public enum Kind {
    /** Tristimulus values with Y = 1 at white. */
    XYZ,
    /** L* 0..100, with signed a* and b*. */
    LAB,
    /** Device values that are white at 1. */
    LIGHT,
    /** Device values that are white at 0. */
    INK,
    /** Device values with no known white, such as HSV. */
    OTHER
  }

  public boolean isColorimetric() {
    return kind == Kind.XYZ || kind == Kind.LAB;
  }

  /** Returns the colour with the same value in every channel. */
  public double[] uniform(double value) {
    double[] color = new double[channels];
    Arrays.fill(color, value);
    return color;
  }

  /** Returns the curve from an integer encoding, scaled to 0..1, to a channel's own units. */
  public Curve.Linear decoding(int channel) {
    return switch (kind) {
      case XYZ -> new Curve.Linear(65535.0 / 32768, 0);
      case LAB -> channel == 0 ? new Curve.Linear(100, 0) : new Curve.Linear(255, -128);
      case LIGHT, INK, OTHER -> Curve.Linear.IDENTITY;
    };
  }

  /** Returns the inverse of {@link #decoding}. */
  public Curve.Linear encoding(int channel) {
    Curve.Linear decoding = decoding(channel);
    return new Curve.Linear(1 / decoding.slope(), -decoding.offset() / decoding.slope());
  }

  /** Returns a channel's nominal values, whose span is its full scale. */
  public Range nominalRange(int channel) {
    Curve.Linear decoding = kind == Kind.LAB ? decoding(channel) : Curve.Linear.IDENTITY;
    return new Range(decoding.valueAt(0), decoding.valueAt(1));
  }
}
