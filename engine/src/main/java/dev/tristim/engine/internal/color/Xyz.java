package dev.tristim.engine.internal.color;

import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Space;
import java.util.List;

/** Tristimulus values. */
public record Xyz(double x, double y, double z) {
  /** The white of the ICC connection space. */
  public static final Xyz D50 = new Xyz(0.9642, 1, 0.8249);

  public static final Xyz BLACK = new Xyz(0, 0, 0);

  public static Xyz of(double[] values) {
    return new Xyz(values[0], values[1], values[2]);
  }

  /** Returns the colour of this chromaticity with Y = 1. */
  public static Xyz ofChromaticity(double x, double y) {
    return new Xyz(x / y, 1, (1 - x - y) / y);
  }

  public double[] toArray() {
    return new double[] {x, y, z};
  }

  public Xyz times(double factor) {
    return new Xyz(x * factor, y * factor, z * factor);
  }

  /** Returns what a 3x3 matrix makes of this colour. */
  public Xyz through(Matrix matrix) {
    return of(Reference.evaluate(new Chain(Space.XYZ, Space.XYZ, List.of(matrix)), toArray()));
  }

  /** Returns the scaling of each component that takes this colour to the other. */
  public Matrix scalingTo(Xyz other) {
    return Matrix.diagonal(other.x / x, other.y / y, other.z / z);
  }

  public boolean isPositive() {
    return x > 0 && y > 0 && z > 0;
  }
}
