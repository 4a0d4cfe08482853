package dev.tristim.files.internal.pdf.render;

import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.pattern.PDTilingPattern;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Lays out a pattern that holds a soft mask as groups, since PDFBox misplaces a mask in a tile.
 * Browsers write each gradient that fades out in this way, as a pattern of one large cell.
 */
final class MaskedTiles {
  private static final int MOST_CELLS = 64;

  private MaskedTiles() {}

  static boolean hasMask(COSDictionary pattern) {
    return pattern.getDictionaryObject(COSName.RESOURCES) instanceof COSDictionary resources
        && resources.getDictionaryObject(COSName.EXT_G_STATE) instanceof COSDictionary states
        && states.keySet().stream()
            .anyMatch(
                name ->
                    states.getDictionaryObject(name) instanceof COSDictionary state
                        && state.getCOSDictionary(COSName.SMASK) != null);
  }

  /**
   * Returns the transform to the page of each cell that touches an area, or null if they are many.
   */
  static @Nullable List<Matrix> cells(PDTilingPattern pattern, Matrix base, Rectangle2D area) {
    PDRectangle box = pattern.getBBox();
    AffineTransform toPage = Matrix.concatenate(base, pattern.getMatrix()).createAffineTransform();
    Rectangle2D within;
    try {
      within = toPage.createInverse().createTransformedShape(area).getBounds2D();
    } catch (NoninvertibleTransformException _) {
      return List.of();
    }
    if (box == null) {
      return null;
    }
    double dx = Math.abs(pattern.getXStep());
    double dy = Math.abs(pattern.getYStep());
    double left = Math.ceil((within.getMinX() - box.getUpperRightX()) / dx);
    double bottom = Math.ceil((within.getMinY() - box.getUpperRightY()) / dy);
    double across =
        Math.max(0, Math.floor((within.getMaxX() - box.getLowerLeftX()) / dx) - left + 1);
    double up = Math.max(0, Math.floor((within.getMaxY() - box.getLowerLeftY()) / dy) - bottom + 1);
    if (!(across * up <= MOST_CELLS)) {
      return null;
    }
    List<Matrix> cells = new ArrayList<>();
    for (int i = 0; i < across * up; i++) {
      AffineTransform cell = new AffineTransform(toPage);
      cell.translate((left + i % across) * dx, (bottom + Math.floor(i / across)) * dy);
      cells.add(new Matrix(cell));
    }
    return cells;
  }
}
