package dev.tristim.files.internal.pdf.color;

import java.util.Arrays;
import org.apache.pdfbox.cos.COSName;

/**
 * One colorant of a space, by itself.
 *
 * @param source the space that says most about it: its own among the attributes, if there is one
 */
record Colorant(COSName name, InkSpace source, int place) {
  static Colorant of(InkSpace space, COSName name) {
    InkSpace own = space.colorants().get(name);
    return own != null
        ? new Colorant(name, own, 0)
        : new Colorant(name, space, space.names().indexOf(name));
  }

  StatedSpace alternate() {
    return source.alternate();
  }

  /** Returns the colours of its tints, in the alternate space. */
  float[] colors(float[] tints) {
    int[] places = new int[source.components()];
    Arrays.setAll(places, i -> i == place ? 0 : -1);
    return source.toAlternate(Colors.pick(tints, 1, places));
  }
}
