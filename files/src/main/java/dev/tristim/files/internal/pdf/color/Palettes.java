package dev.tristim.files.internal.pdf.color;

import java.util.Arrays;
import org.apache.pdfbox.cos.COSBase;

/** Gives an indexed space another palette, so that its values stay. */
final class Palettes {
  private Palettes() {}

  /** Takes what becomes of the base, and the ink limit in percent or zero. */
  static Recolored recolor(IndexedSpace space, Recoloring base, double limit) {
    int width = base.components();
    float[] colors = base.convert(space.colors());
    byte[] palette = space.palette();
    if (!base.keepsValues()) {
      palette = new byte[colors.length];
      for (int entry = 0; entry < space.entries(); entry++) {
        float[] rounded = round(Colors.at(colors, width, entry), base, limit);
        for (int i = 0; i < width; i++) {
          colors[entry * width + i] = rounded[i];
          palette[entry * width + i] = (byte) Math.round(rounded[i] * 255);
        }
      }
    }
    double[] inks = new double[space.entries()];
    Arrays.setAll(inks, entry -> base.ink(Colors.at(colors, width, entry)));
    // An ink limit often leaves a whole palette as it was.
    boolean same =
        base.keepsAll()
            || (base.space().equals(space.base().stated())
                && !space.isSubstituted()
                && Arrays.equals(palette, space.palette()));
    COSBase result =
        same ? space.stated() : IndexedSpace.write(base.space(), space.entries(), palette);
    return Recolored.restating(space, result, index -> inks[space.entry(index[0])]);
  }

  /** Rounds to the nearest codes, or down where that would pass the limit. */
  private static float[] round(float[] exact, Recoloring base, double limit) {
    float[] nearest = Colors.map(exact, 1, 1, v -> new float[] {Math.round(v[0] * 255) / 255f});
    return limit > 0 && base.ink(nearest) > limit
        ? Colors.map(exact, 1, 1, v -> new float[] {(int) (v[0] * 255 + 1e-4f) / 255f})
        : nearest;
  }
}
