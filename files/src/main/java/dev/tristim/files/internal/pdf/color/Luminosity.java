package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.ColorSpace;
import java.util.function.UnaryOperator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.jspecify.annotations.Nullable;

/** Turns the colours of soft masks into the greys that give the same mask (11.5.3). */
final class Luminosity implements Policy {
  /** Returns whether a space would leave RGB, or something like it, in the file. */
  private static boolean turnsGray(StatedSpace space) {
    return ColorSpace.RGB.equals(space.model()) || ColorSpace.LAB.equals(space.model());
  }

  @Override
  public Recolored ofColors(StatedSpace space, Rendering rendering, Use use) {
    if (!turnsGray(space)) {
      return Recolored.keeping(space, Recolored.NO_INKS);
    }
    UnaryOperator<float[]> gray =
        ColorSpace.RGB.equals(space.model())
            ? rgb -> new float[] {(float) (0.30 * rgb[0] + 0.59 * rgb[1] + 0.11 * rgb[2])}
            : lab -> new float[] {Cie.gray(lab[0])};
    UnaryOperator<float[]> scaled =
        space instanceof ProfileSpace described
                && described.formula() instanceof Formula.Scale scale
            ? scale::apply
            : colors -> colors;
    return toGray(colors -> Colors.map(scaled.apply(space.clip(colors)), 3, 1, gray));
  }

  /** A mask has no spot colours, so it shows their alternates (11.7.3). */
  @Override
  public Recolored ofInks(InkSpace space, Use use, Inner inner) {
    if (!turnsGray(space.alternate())) {
      return Recolored.keeping(space, Recolored.NO_INKS);
    }
    return toGray(space.through(inner.of(space.alternate(), use)::convert));
  }

  private static Recolored toGray(UnaryOperator<float[]> conversion) {
    return Recolored.converting(COSName.DEVICEGRAY, 1, conversion, Recolored.NO_INKS);
  }

  @Override
  public @Nullable COSBase blendingSpace(StatedSpace stated) {
    return turnsGray(stated) ? COSName.DEVICEGRAY : null;
  }
}
