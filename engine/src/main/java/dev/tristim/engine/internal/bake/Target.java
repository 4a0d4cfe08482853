package dev.tristim.engine.internal.bake;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.Table;

/**
 * What a baked chain has to fit.
 *
 * @param sixteenBits whether curves and table hold 16-bit codes of the spaces' integer encodings
 * @param outputCurves whether curves may follow the table
 * @param prefersPlain whether a shaper has to earn its place, since less software reads one
 * @param pinsNode whether the white pin goes into the table, instead of staying beside it
 */
public record Target(
    Table.Interpolation interpolation,
    boolean sixteenBits,
    boolean outputCurves,
    boolean prefersPlain,
    boolean pinsNode) {
  /** Tetrahedra follow the cube's diagonal, which in Lab is not the neutral axis. */
  public static Table.Interpolation interpolationFor(Space input) {
    return input.kind() == Space.Kind.LAB
        ? Table.Interpolation.MULTILINEAR
        : Table.Interpolation.TETRAHEDRAL;
  }

  /** Returns what is left of a value once it is stored. */
  float stored(double value) {
    return sixteenBits
        ? Math.round(Curve.Clip.UNIT.valueAt(value) * 65535) / 65535f
        : (float) value;
  }
}
