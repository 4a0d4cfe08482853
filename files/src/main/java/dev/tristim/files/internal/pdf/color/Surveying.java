package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.ColorSpace;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.jspecify.annotations.Nullable;

/** Keeps every colour, and says how much ink it is. */
final class Surveying implements Policy {
  /** Registration is left out, or every page with crop marks would be at 400 %. */
  static ToDoubleFunction<float[]> inkOf(List<COSName> colorants) {
    int[] printed =
        IntStream.range(0, colorants.size())
            .filter(i -> !Set.of(InkSpace.ALL, COSName.NONE).contains(colorants.get(i)))
            .toArray();
    return printed.length == 0
        ? Recolored.NO_INKS
        : tints -> {
          double sum = 0;
          for (int place : printed) {
            sum += tints[place];
          }
          return 100 * sum;
        };
  }

  @Override
  public Recolored ofColors(StatedSpace space, Rendering rendering, Use use) {
    boolean inks = ColorSpace.CMYK.equals(space.model());
    return Recolored.keeping(space, inks ? Colors::percent : Recolored.NO_INKS);
  }

  @Override
  public Recolored ofInks(InkSpace space, Use use, Inner inner) {
    return Recolored.keeping(space, inkOf(space.names()));
  }

  @Override
  public @Nullable COSBase blendingSpace(StatedSpace stated) {
    return null;
  }

  @Override
  public boolean writes() {
    return false;
  }
}
