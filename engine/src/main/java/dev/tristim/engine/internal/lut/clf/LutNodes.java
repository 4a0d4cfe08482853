package dev.tristim.engine.internal.lut.clf;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.HalfSampled;
import dev.tristim.engine.internal.curve.Sampled;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.stage.Table;
import dev.tristim.engine.internal.support.Errors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Lowers LUT1D and LUT3D (clauses 6.2 and 6.3). */
final class LutNodes {
  /** A node's table, and its number of entries along an axis. */
  private record Lut(Stage stage, int length) {}

  private LutNodes() {}

  static List<Stage> lut1d(ProcessNode node) {
    node.option("interpolation", "linear");
    boolean halfDomain = node.flag("halfDomain");
    boolean rawHalves = node.flag("rawHalfs") || node.flag("rawHalves");
    List<Stage> stages = children(node, () -> curves(node, halfDomain, rawHalves));
    if (halfDomain && node.has("IndexMap")) {
      throw Errors.invalid("halfDomain cannot be used with IndexMap");
    }
    return stages;
  }

  static List<Stage> lut3d(ProcessNode node) {
    Table.Interpolation interpolation =
        node.option("interpolation", "trilinear", "tetrahedral").equals("trilinear")
            ? Table.Interpolation.MULTILINEAR
            : Table.Interpolation.TETRAHEDRAL;
    return children(node, () -> cube(node, interpolation));
  }

  private static List<Stage> children(ProcessNode node, Supplier<Lut> array) {
    Lut lut = null;
    IndexMap map = null;
    for (String child; (child = node.nextChild("Array", "IndexMap")) != null; ) {
      if (child.equals("Array")) {
        lut = array.get();
      } else {
        map = IndexMap.read(node);
      }
    }
    if (lut == null) {
      throw Errors.invalid("Array is missing");
    }
    return map == null
        ? List.of(lut.stage())
        : List.of(Curves.all(ProcessNode.CHANNELS, map.toTable(lut.length())), lut.stage());
  }

  private static Lut curves(ProcessNode node, boolean halfDomain, boolean rawHalves) {
    List<Long> dim = node.dimensions();
    if (dim.size() != 2 || dim.get(0) < 2 || (dim.get(1) != 1 && dim.get(1) != 3)) {
      throw ProcessNode.badDimensions(dim, "a length of 2 or more, and 1 or 3 components");
    }
    if (halfDomain && dim.get(0) != HalfSampled.SAMPLES) {
      throw ProcessNode.badDimensions(dim, "65536 long for halfDomain");
    }
    Errors.checkLimit(dim.get(0), Limits.LUT1D_ENTRIES, "entries");
    int length = dim.get(0).intValue();
    int columns = dim.get(1).intValue();
    float[] values = LutArray.read(node, length * columns, rawHalves);
    LutArray.makeFinite(values, i -> !halfDomain || HalfSampled.isUsed(i / columns), node.warnings);
    List<Curve> curves = new ArrayList<>();
    for (int column = 0; column < columns; column++) {
      float[] samples = new float[length];
      for (int i = 0; i < length; i++) {
        samples[i] = values[i * columns + column];
      }
      curves.add(halfDomain ? new HalfSampled(samples) : new Sampled(samples));
    }
    return new Lut(Curves.of(ProcessNode.CHANNELS, c -> curves.get(c % columns)), length);
  }

  private static Lut cube(ProcessNode node, Table.Interpolation interpolation) {
    List<Long> dim = node.dimensions();
    long size = dim.getFirst();
    if (size < 2 || !dim.equals(List.of(size, size, size, 3L))) {
      throw ProcessNode.badDimensions(dim, "three equal sizes of 2 or more, and 3 components");
    }
    Errors.checkLimit(size, Limits.LUT3D_GRID_POINTS, "grid points");
    int points = (int) size;
    float[] values = LutArray.read(node, points * points * points * ProcessNode.CHANNELS, false);
    LutArray.makeFinite(values, _ -> true, node.warnings);
    int[] grid = {points, points, points};
    return new Lut(new Table(grid, ProcessNode.CHANNELS, values, interpolation), points);
  }
}
