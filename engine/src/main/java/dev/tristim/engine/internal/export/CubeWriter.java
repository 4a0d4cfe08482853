package dev.tristim.engine.internal.export;

import dev.tristim.engine.internal.bake.Baked;
import dev.tristim.engine.internal.bake.Baker;
import dev.tristim.engine.internal.bake.Target;
import dev.tristim.engine.internal.curve.Sampled;
import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Table;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** Writes a .cube file: 1-D or 3-D in the Iridas dialect, or a shaper and a cube in Resolve's. */
final class CubeWriter {
  private static final Target TARGET =
      new Target(Table.Interpolation.MULTILINEAR, false, false, true, true);
  private static final int SHORT_CURVE = 4096;
  private static final int LONG_CURVE = 65536;
  private static final double HALF_CODE = 0.5 / 65535;

  /** A line holds at most 250 bytes. */
  private static final int MAX_TITLE_BYTES = 240;

  private CubeWriter() {}

  static byte[] write(Chain chain, int gridPoints, Provenance provenance) {
    StringBuilder out = new StringBuilder();
    String title = title(provenance);
    if (chain.input().isDevice() && chain.stages().stream().allMatch(Curves.class::isInstance)) {
      out.append("TITLE \"").append(title).append("\"\n");
      perChannel(out, chain);
    } else {
      Baked baked = Baker.bake(chain, gridPoints, TARGET);
      double top = chain.input().decoding(0).valueAt(1);
      if (baked.isPlain() && top == 1) {
        out.append("TITLE \"").append(title).append("\"\nLUT_3D_SIZE " + gridPoints + "\n");
      } else {
        // OpenColorIO refuses a TITLE in this dialect.
        out.append("# ").append(title).append('\n');
        shaper(out, baked.shapers(), top, gridPoints);
      }
      cube(out, baked.table());
    }
    return out.toString().getBytes(StandardCharsets.UTF_8);
  }

  /** The format has no escape for a quote. */
  private static String title(Provenance provenance) {
    String title = provenance.title().replace('"', '\'');
    while (title.getBytes(StandardCharsets.UTF_8).length > MAX_TITLE_BYTES) {
      title = title.substring(0, title.offsetByCodePoints(title.length(), -1));
    }
    return title;
  }

  private static void perChannel(StringBuilder out, Chain chain) {
    int size = bendsWithinCells(chain) ? LONG_CURVE : SHORT_CURVE;
    out.append("LUT_1D_SIZE " + size + "\n");
    for (int i = 0; i < size; i++) {
      double[] row = gray(chain, i / (size - 1.0));
      Rows.append(out, 1, 3, c -> row[c]);
    }
  }

  private static boolean bendsWithinCells(Chain chain) {
    double step = 1.0 / (SHORT_CURVE - 1);
    for (int i = 0; i < SHORT_CURVE - 1; i++) {
      double[] low = gray(chain, i * step);
      double[] middle = gray(chain, (i + 0.5) * step);
      double[] high = gray(chain, (i + 1) * step);
      if (IntStream.range(0, 3)
          .anyMatch(c -> Math.abs((low[c] + high[c]) / 2 - middle[c]) > HALF_CODE)) {
        return true;
      }
    }
    return false;
  }

  private static double[] gray(Chain chain, double level) {
    return Reference.evaluate(chain, level, level, level);
  }

  private static void shaper(StringBuilder out, Curves shapers, double top, int gridPoints) {
    int size = shapers.curves().getFirst() instanceof Sampled s ? s.samples().length : 2;
    out.append("LUT_1D_SIZE " + size + "\nLUT_1D_INPUT_RANGE 0.0 " + Rows.number(top) + "\n");
    out.append("LUT_3D_SIZE " + gridPoints + "\nLUT_3D_INPUT_RANGE 0.0 1.0\n");
    Rows.append(
        out, size, 3, i -> shapers.curves().get(i % 3).valueAt(Math.floorDiv(i, 3) / (size - 1.0)));
  }

  /** Red varies fastest. */
  private static void cube(StringBuilder out, Table table) {
    int points = table.gridPoints(0);
    for (int node = 0; node < points * points * points; node++) {
      int at =
          node % points * table.stride(0)
              + node / points % points * table.stride(1)
              + node / points / points * table.stride(2);
      Rows.append(out, 1, 3, c -> table.values()[at + c]);
    }
  }
}
