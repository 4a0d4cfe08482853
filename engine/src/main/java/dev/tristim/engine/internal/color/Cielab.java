package dev.tristim.engine.internal.color;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.Stage;
import java.util.List;

/** CIELAB as stages, so that its matrices merge with their neighbours. */
public final class Cielab {
  private static final Matrix FROM_CUBE_ROOTS =
      new Matrix(3, new double[] {0, 116, 0, 500, -500, 0, 0, 200, -200}, new double[] {-16, 0, 0});
  private static final Matrix TO_CUBE_ROOTS = FROM_CUBE_ROOTS.inverse().orElseThrow();
  private static final Xyz ONES = new Xyz(1, 1, 1);

  private Cielab() {}

  /** Returns the conversion between two colorimetric spaces, which may be the same. */
  public static Chain convert(Space from, Space to, Xyz white) {
    if (from.kind() == to.kind()) {
      return new Chain(from, to, List.of());
    }
    List<Stage> stages =
        to.kind() == Space.Kind.LAB
            ? List.of(white.scalingTo(ONES), Curves.all(3, new Curve.LabCompand()), FROM_CUBE_ROOTS)
            : List.of(TO_CUBE_ROOTS, Curves.all(3, new Curve.LabExpand()), ONES.scalingTo(white));
    return new Chain(from, to, stages);
  }

  /** Returns the D50 grey of this L*. */
  public static Xyz neutral(double lightness) {
    return Xyz.D50.times(new Curve.LabExpand().valueAt((lightness + 16) / 116));
  }

  /** Returns the XYZ of a D50 Lab colour. */
  public static Xyz toXyz(double[] lab) {
    Xyz roots = Xyz.of(lab).through(TO_CUBE_ROOTS);
    Curve expand = new Curve.LabExpand();
    return new Xyz(expand.valueAt(roots.x()), expand.valueAt(roots.y()), expand.valueAt(roots.z()))
        .through(ONES.scalingTo(Xyz.D50));
  }

  /** Returns the L* of a luminance factor. */
  public static double lightness(double y) {
    return 116 * new Curve.LabCompand().valueAt(y) - 16;
  }
}
