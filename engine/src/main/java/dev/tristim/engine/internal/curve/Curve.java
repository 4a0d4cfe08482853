package dev.tristim.engine.internal.curve;

import java.util.List;

/**
 * A function of one variable. {@link #valueAt} defines it, and uses {@link StrictMath} so that
 * every machine gets the same bits.
 */
public sealed interface Curve
    permits Curve.Linear,
        Curve.Clip,
        Curve.Power,
        Curve.Quotient,
        Curve.Log2,
        Curve.Exp2,
        Curve.LabCompand,
        Curve.LabExpand,
        Curve.Sequence,
        Sampled,
        HalfSampled,
        Polyline,
        Segmented {
  /** Where powers level off, so that floats and doubles overflow alike. */
  double LARGEST_POWER = 0x1p127;

  double valueAt(double x);

  static Linear constant(double value) {
    return new Linear(0, value);
  }

  /** Returns the curves applied one after another. */
  static Curve sequence(Curve... curves) {
    return sequence(List.of(curves));
  }

  /** Returns the curves applied one after another. */
  static Curve sequence(List<Curve> curves) {
    List<Curve> parts = curves.stream().flatMap(curve -> curve.parts().stream()).toList();
    return switch (parts.size()) {
      case 0 -> Linear.IDENTITY;
      case 1 -> parts.getFirst();
      default -> new Sequence(parts);
    };
  }

  /** Returns the curves that this one applies in turn: none for the identity. */
  default List<Curve> parts() {
    return switch (this) {
      case Sequence sequence -> sequence.curves();
      case Linear linear when linear.slope() == 1 && linear.offset() == 0 -> List.of();
      default -> List.of(this);
    };
  }

  /** {@code slope * x + offset}. */
  record Linear(double slope, double offset) implements Curve {
    public static final Linear IDENTITY = new Linear(1, 0);

    @Override
    public double valueAt(double x) {
      return slope == 0 ? offset : slope * x + offset;
    }
  }

  /** The nearest value in a range; its low end for NaN. */
  record Clip(double low, double high) implements Curve {
    public static final Clip UNIT = new Clip(0, 1);

    @Override
    public double valueAt(double x) {
      return x > low ? Math.min(x, high) : low;
    }
  }

  /**
   * {@code scale * (a * x + b) ^ exponent + offset}. A base below the smallest normal float counts
   * as zero, or as that float if the exponent is not positive.
   */
  record Power(double a, double b, double exponent, double scale, double offset) implements Curve {
    public Power(double exponent) {
      this(1, 0, exponent, 1, 0);
    }

    @Override
    public double valueAt(double x) {
      double base = a * x + b;
      double held = base > Float.MIN_NORMAL ? base : exponent > 0 ? 0 : Float.MIN_NORMAL;
      return scale * Math.min(StrictMath.pow(held, exponent), LARGEST_POWER) + offset;
    }
  }

  /** One line divided by another, or zero where the divisor is. */
  record Quotient(Linear dividend, Linear divisor) implements Curve {
    @Override
    public double valueAt(double x) {
      double below = divisor.valueAt(x);
      return Math.abs(below) > 0 ? dividend.valueAt(x) / below : 0;
    }
  }

  /** The logarithm to base 2, of no less than the smallest normal float. */
  record Log2() implements Curve {
    private static final double LN_2 = StrictMath.log(2);

    @Override
    public double valueAt(double x) {
      return StrictMath.log(x > Float.MIN_NORMAL ? x : Float.MIN_NORMAL) / LN_2;
    }
  }

  /** {@code 2 ^ x}. */
  record Exp2() implements Curve {
    @Override
    public double valueAt(double x) {
      return Math.min(StrictMath.pow(2, x), LARGEST_POWER);
    }
  }

  /** CIELAB's cube root, whose straight part runs on to minus infinity. */
  record LabCompand() implements Curve {
    public static final double KNEE = 216.0 / 24389;
    public static final double SLOPE = 841.0 / 108;
    public static final double OFFSET = 4.0 / 29;

    @Override
    public double valueAt(double x) {
      return x > KNEE ? StrictMath.cbrt(x) : SLOPE * x + OFFSET;
    }
  }

  /** The inverse of {@link LabCompand}. */
  record LabExpand() implements Curve {
    public static final double KNEE = 6.0 / 29;

    @Override
    public double valueAt(double x) {
      return x > KNEE ? x * x * x : (x - LabCompand.OFFSET) / LabCompand.SLOPE;
    }
  }

  /** Two or more curves in turn. Made by {@link Curve#sequence}. */
  record Sequence(List<Curve> curves) implements Curve {
    @Override
    public double valueAt(double x) {
      double value = x;
      for (Curve curve : curves) {
        value = curve.valueAt(value);
      }
      return value;
    }
  }
}
